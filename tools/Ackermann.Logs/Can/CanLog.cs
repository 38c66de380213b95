using Ackermann.Files;
using Ackermann.Logs.Can.Formats;

namespace Ackermann.Logs.Can;

/// <summary>A CAN log in any format that we know. The format is told by content, not by the file's name.</summary>
internal sealed class CanLog
{
    /// <summary>The most frames that are kept in memory, of those that carry a wanted signal.</summary>
    public const int MaxKeptFrames = 40_000_000;

    /// <summary>Seconds by which a logger may write frames out of order.</summary>
    private const double Shuffle = 0.1;

    private const int LongestRunBehind = 50;

    private readonly LogText _text;
    private readonly FrameFormat _format;

    private CanLog(LogText text, FrameFormat format) =>
        (_text, _format, Skipped) = (text, format, new SkippedSamples(text.Path));

    public string Path => _text.Path;

    public string FormatName => _format.Name;

    public SkippedSamples Skipped { get; }

    /// <summary>How many data frames have been read, wanted or not.</summary>
    public long FrameCount { get; private set; }

    /// <summary>The log in this text, or null if it is no CAN log.</summary>
    public static CanLog? Recognise(LogText text) => text.Head.Select(line => line switch
    {
        _ when TrcFormat.Marks(line) => new TrcFormat(),
        _ when AscFormat.Marks(line) => new AscFormat(),
        _ when CandumpFormat.Marks(line) => new CandumpFormat(),
        _ when SavvyCanFormat.Marks(line) => new SavvyCanFormat(),
        _ => (FrameFormat?)null,
    }).FirstOrDefault(format => format is not null) is { } found ? new CanLog(text, found) : null;

    /// <summary>Reads the whole log, once, and returns the wanted frames in order of time.</summary>
    public List<LoggedFrame> Read(Func<LoggedFrame, bool> isWanted)
    {
        List<LoggedFrame> kept = [];
        foreach (LoggedFrame frame in Frames().Where(isWanted))
        {
            kept.Add(kept.Count < MaxKeptFrames ? frame : throw new InputException(
                Path, frame.Line, $"over {MaxKeptFrames:N0} frames carry speed, gear or steering. Split the log."));
        }

        return InOrder(kept);
    }

    private IEnumerable<LoggedFrame> Frames()
    {
        foreach ((int number, string line) in _text.Lines().Where(line => line.Text.Any(char.IsLetterOrDigit)))
        {
            switch (_format.Read(line, out LoggedFrame frame))
            {
                case LineKind.Frame:
                    FrameCount++;
                    yield return frame with { Line = number };
                    break;
                case LineKind.TooLong:
                    Skipped.Add("the frame is CAN FD, with over 8 bytes", number);
                    break;
                case LineKind.Damaged:
                    Skipped.Add($"the line is no {FormatName} frame", number, line.AsSpan().Trim());
                    break;
                case LineKind.Untimed when FrameCount == 0:
                    throw new InputException(Path, number, "the frame has no time. Record with candump -l or -ta.");
                case LineKind.Untimed:
                    Skipped.Add("the frame has no time", number);
                    break;
            }
        }

        if (FrameCount == 0)
        {
            throw Skipped.First is var (line, cause)
                ? new InputException(Path, line, $"{cause}. No frame can be read.")
                : new InputException(Path, $"this {FormatName} log has no data frames.");
        }
    }

    private List<LoggedFrame> InOrder(List<LoggedFrame> frames)
    {
        int count = 0;
        int behind = 0;
        double latest = double.NegativeInfinity;
        for (int i = 0; i < frames.Count; i++)
        {
            LoggedFrame frame = frames[i];
            behind = frame.Time < latest - Shuffle ? behind + 1 : 0;
            if (behind > LongestRunBehind)
            {
                throw new InputException(Path, frames[i - LongestRunBehind].Line,
                    "time goes back here and stays back. Split the log there.");
            }

            // One time far ahead would otherwise put all the later frames behind the clock.
            bool isSpike = i + 2 < frames.Count && frames[i + 1].Time >= latest - Shuffle
                && frame.Time > Math.Max(frames[i + 1].Time, frames[i + 2].Time) + Shuffle;
            if (behind > 0 || isSpike)
            {
                Skipped.Add("the time is out of order", frame.Line);
                continue;
            }

            latest = Math.Max(latest, frame.Time);
            frames[count++] = frame;
        }

        frames.RemoveRange(count, frames.Count - count);
        frames.Sort((a, b) => (a.Time, a.Line).CompareTo((b.Time, b.Line)));
        return frames;
    }
}
