using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Logs.Can;
using Ackermann.Logs.Drives;
using Ackermann.Logs.Tables;

namespace Ackermann.Logs.Replay;

/// <summary>Replays a CAN log through the firmware's decoders and control loop.</summary>
internal sealed class BusReplay(CanLog log, ParameterSet vehicle, ReplayOptions options)
{
    private readonly BusSignals _signals = new(vehicle, options);
    private readonly BusSteering _steering = new(vehicle, options);
    private readonly List<string> _warnings = [];

    public static Drive Run(CanLog log, ParameterSet vehicle, ReplayOptions options) =>
        new BusReplay(log, vehicle, options).Run();

    private Drive Run()
    {
        List<LoggedFrame> frames = log.Read(frame => (options.Bus is null || frame.Bus == options.Bus)
            && (_signals.IsSpeedFrame(frame) || _signals.IsGearFrame(frame) || _steering.IsIn(frame)));
        CheckSpeeds(frames);
        (Series front, Series rear) = ReadSteering(frames);
        DropCorruptSpeeds(frames);

        IEnumerable<LoggedFrame> traffic = WithDirection(frames);
        var board = new ReplayBoard(_signals.Board, front, rear, log.Skipped);
        board.Play(traffic, frames[0].Time, frames[^1].Time, options.Progress?.Invoke("Replaying"));
        _warnings.AddRange(board.Warnings.Select(warning => $"{log.Path}: {warning}"));
        _warnings.AddRange(front.HeldWarnings(log.Path, frames[0].Time, frames[^1].Time));
        return new Drive(log.Path, log.FormatName, [.. board.Readings], new Track([.. board.Points]))
        {
            HasSteering = front.Samples.Count > 0,
            Skipped = log.Skipped.Count,
            Warnings = [.. log.Skipped.Warnings, .. _warnings],
        };
    }

    private void CheckSpeeds(List<LoggedFrame> frames)
    {
        LoggedFrame[] senders = [.. frames.Where(_signals.HasSpeed).DistinctBy(frame => (frame.Bus, frame.Id))];
        if (senders.Length == 0)
        {
            string place = options.Bus is null ? "" : $" on bus {Spelling.Quote(options.Bus)}";
            throw new InputException(log.Path, $"none of its {log.FrameCount:N0} frames has a speed in "
                + $"{_signals.SpeedSource}{place}. Name the vehicle's signal with --dbc FILE --speed-signal MSG.SIG.");
        }

        RefuseSecondBus(senders, "speed");
        if (senders.Length > 1)
        {
            string ids = string.Join(", ", senders.Take(5).Select(frame => LoggedFrame.Format(frame.Id)));
            _warnings.Add($"{log.Path}: several nodes send a speed ({ids}), and the board takes them all. "
                + "Choose one with --set speed_source_address=N.");
        }

        // Many J1939 nodes send this frame for its other signals, and never a speed. Those are not lost samples.
        HashSet<int> sending = [.. senders.Select(frame => frame.Id)];
        bool isMultiplexed = options.Speed is null && vehicle[Parameter.SpeedMuxLength] > 0;
        foreach (LoggedFrame frame in frames.Where(frame => !isMultiplexed && sending.Contains(frame.Id)
            && _signals.IsSpeedFrame(frame) && !_signals.HasSpeed(frame)))
        {
            log.Skipped.Add("the speed is not available, or out of its range", frame.Line);
        }
    }

    // The board would refuse these too, but it looks only at the last frame of a tick, and counts none.
    private void DropCorruptSpeeds(List<LoggedFrame> frames)
    {
        Sample[] speeds =
        [
            .. frames.Where(_signals.HasSpeed)
                .Select(frame => new Sample(frame.Time, _signals.SpeedIn(frame), frame.Line)),
        ];
        HashSet<int> corrupt = [.. speeds.Select(sample => sample.Line)];
        corrupt.ExceptWith(Series.OfSpeed(speeds, log.Skipped).Samples.Select(sample => sample.Line));
        frames.RemoveAll(frame => corrupt.Contains(frame.Line));
    }

    private (Series Front, Series Rear) ReadSteering(List<LoggedFrame> frames)
    {
        if (options is { Steering: { } signal, SteeringRatio: null } && ColumnHeading.NamesSteeringWheel(signal.Name))
        {
            throw signal.Error("is not the road wheels' angle. Give the ratio between them with --steering-ratio.");
        }

        RefuseSecondBus([.. frames.Where(_steering.IsIn).DistinctBy(frame => frame.Bus)], "steering");
        (Series front, Series rear) = _steering.Read(frames, log.Skipped);
        return options.Steering is not null && front.Samples.Count == 0
            ? throw new InputException(log.Path, $"no frame has a value for {options.Steering.FullName}.")
            : (front, rear);
    }

    private IEnumerable<LoggedFrame> WithDirection(List<LoggedFrame> frames)
    {
        if (!_signals.NeedsGear || frames.Exists(_signals.HasGear))
        {
            return _signals.ForBoard(frames);
        }

        if (options.Direction is not null)
        {
            throw new InputException(log.Path, $"no frame has a gear in {options.Direction.FullName}.");
        }

        _warnings.Add($"{log.Path}: the log has no direction signal, so all travel is taken as forward. "
            + "A board would not arm. Name the signal with --dbc FILE --direction-signal MSG.SIG.");
        return _signals.ForBoardAsForward(frames);
    }

    private void RefuseSecondBus(LoggedFrame[] firsts, string what)
    {
        if (firsts.Where(frame => frame.Bus != firsts[0].Bus).ToArray() is [LoggedFrame other, ..])
        {
            throw new InputException(log.Path, other.Line, $"the {what} comes on bus {Spelling.Quote(other.Bus)} here, "
                + $"and on {Spelling.Quote(firsts[0].Bus)} on line {firsts[0].Line}. Choose one with --bus.");
        }
    }
}
