using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Hal;
using Ackermann.Logs.Can;
using Ackermann.Logs.Dbc;
using Ackermann.Logs.Tables;

namespace Ackermann.Logs.Replay;

/// <summary>Sets a board up to read a log's speed and direction, and picks the frames that carry them.</summary>
internal sealed class BusSignals
{
    private const int ForwardGear = 126;

    // A speed that the board cannot decode is decoded here, and handed to it in this signal.
    private static readonly DbcSignal Relayed = new(new DbcMessage("", "", CanFrame.ExtendedFlag | 0x1FFFFFFF), "", 0)
    {
        Length = 32,
        IsSigned = true,
        Factor = 1e-6,
    };

    private readonly DbcSignal? _dbcSpeed;
    private readonly double _unit;
    private readonly bool _isRelayed;
    private readonly SpeedDecoder _decoder = new(new AlarmPanel());
    private readonly CanFrame _frame = new();

    public BusSignals(ParameterSet vehicle, ReplayOptions options)
    {
        Board = vehicle.Copy();
        _dbcSpeed = options.Speed;
        if (_dbcSpeed is not null)
        {
            _unit = BoardSignals.UnitOf(_dbcSpeed, Column.Speed, options.Table);
            _isRelayed = BoardSignals.Obstacle(_dbcSpeed) is not null;
            BoardSignals.ApplySpeed(_isRelayed ? Relayed : _dbcSpeed, _isRelayed ? 1 : _unit, Board);
            if (!BoardSignals.CanBeNegative(_dbcSpeed))
            {
                bool wasFromSign = vehicle[Parameter.DirectionSource] == SignalKeys.DirectionFromSign;
                Board[Parameter.DirectionSource] =
                    wasFromSign ? SignalKeys.DirectionFromEtc2 : vehicle[Parameter.DirectionSource];
            }
        }

        if (options.Direction is not null)
        {
            BoardSignals.ApplyDirection(options.Direction, Board, options.Stated);
        }

        if (VehicleFile.DescribeConflict(Board, out _) is { } conflict)
        {
            throw new InputException($"the board cannot read these signals: {conflict}");
        }

        _decoder.Configure(Board);
    }

    /// <summary>The vehicle's parameters, with those for the user's signals.</summary>
    public ParameterSet Board { get; }

    /// <summary>Whether the speed has no sign, so that a gear must give it one.</summary>
    public bool NeedsGear => !_decoder.HasSign;

    /// <summary>Where the speed is expected, for a message.</summary>
    public string SpeedSource => _dbcSpeed?.FullName ?? (Board[Parameter.SpeedFrame] == SignalKeys.J1939Frame
        ? $"J1939 PGN {DbcMessage.Pgn((int)Board[Parameter.SpeedId])}"
        : $"identifier {LoggedFrame.Format(_decoder.Signal.Id)}");

    public bool IsSpeedFrame(LoggedFrame frame) => _dbcSpeed?.IsIn(frame) ?? Matches(_decoder.Signal, frame);

    public bool IsGearFrame(LoggedFrame frame) => NeedsGear && Matches(_decoder.Gears.Signal, frame);

    /// <summary>Whether a frame has a speed, and not "error" or "not available".</summary>
    public bool HasSpeed(LoggedFrame frame) => IsSpeedFrame(frame) && !double.IsNaN(SpeedIn(frame));

    /// <summary>The value in m/s of a speed frame, or NaN.</summary>
    public double SpeedIn(LoggedFrame frame)
    {
        if (_dbcSpeed is not null)
        {
            return _dbcSpeed.Value(frame) * _unit;
        }

        long raw = _decoder.Signal.Read(AsHeard(frame));
        int spareBits = Board[Parameter.SpeedSigned] == 0 ? 0 : 64 - (int)Board[Parameter.SpeedLength];
        return raw == BitField.Absent
            ? double.NaN
            : ((raw << spareBits >> spareBits) * Board[Parameter.SpeedFactor]) + Board[Parameter.SpeedOffset];
    }

    public bool HasGear(LoggedFrame frame)
    {
        _decoder.Gears.Forget();
        if (IsGearFrame(frame))
        {
            _decoder.Gears.Accept(AsHeard(frame), 0);
        }

        return _decoder.Gears.FreshUntilUs > 0;
    }

    /// <summary>
    /// The frames for the board. Commands and pose corrections are not among them, so the estimate is never reset.
    /// </summary>
    public IEnumerable<LoggedFrame> ForBoard(IEnumerable<LoggedFrame> frames)
    {
        foreach (LoggedFrame frame in frames)
        {
            if (_isRelayed && HasSpeed(frame))
            {
                int raw = (int)Math.Round(SpeedIn(frame) / Relayed.Factor);
                yield return frame with { Id = Relayed.Message.Id, Length = 4, Data = (uint)raw };
            }

            if (IsSpeedFrame(frame) && !_isRelayed ? HasSpeed(frame) : IsGearFrame(frame))
            {
                yield return frame;
            }
        }
    }

    /// <summary>The same for a log without a direction: a forward gear goes before each speed.</summary>
    public IEnumerable<LoggedFrame> ForBoardAsForward(IEnumerable<LoggedFrame> frames)
    {
        IEnumerable<LoggedFrame> speeds = ForBoard(frames.Where(IsSpeedFrame));
        for (Parameter id = Parameter.DirectionSource; id <= Parameter.DirectionForwardMax; id++)
        {
            Board[id] = ParameterTable.Get(id).Default;
        }

        int etc2 = (int)Board[Parameter.DirectionId] | CanFrame.ExtendedFlag;
        return speeds.SelectMany(
            speed => new[] { speed with { Id = etc2, Length = 8, Data = (ulong)ForwardGear << 24 }, speed });
    }

    private static bool Matches(CanSignal signal, LoggedFrame frame) => (frame.Id & signal.Mask) == signal.Id;

    private CanFrame AsHeard(LoggedFrame frame)
    {
        frame.CopyTo(_frame);
        return _frame;
    }
}
