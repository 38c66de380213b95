namespace Ackermann.Cli.Link;

/// <summary>One line from a board. Times are seconds since its start-up, and an unknown number is NaN.</summary>
internal abstract record Message;

/// <summary>A line of an answer to a console command.</summary>
internal sealed record TextLine(string Text) : Message
{
    public bool IsOk => Text == "ok" || Text.StartsWith("ok ", StringComparison.Ordinal);

    public bool IsError => Text.StartsWith("error: ", StringComparison.Ordinal);

    /// <summary>What follows "ok" or "error:".</summary>
    public string Detail => Text.Split(' ', 2).ElementAtOrDefault(1) ?? "";
}

/// <summary>A line that the cable has damaged.</summary>
internal sealed record Noise : Message;

/// <summary>$BOOT, or a clock that has gone back.</summary>
internal sealed record Restart : Message;

/// <summary>$TUG, at 10 Hz. Speed and angles are as measured, before the calibration terms.</summary>
internal sealed record TugSample(
    double Time,
    string State,
    string Mode,
    string Fault,
    string Flags,
    double Speed,
    double Commanded,
    double Measured,
    double MeasuredRear,
    double X,
    double Y,
    double Heading) : Message
{
    public bool HasFault => Fault != "none";

    public bool StopRequested => Flags.Split('+').Contains("stop");

    public bool PoseDegraded => Flags.Split('+').Contains("degraded");
}

/// <summary>$SYS, at 1 Hz. The counters run from start-up.</summary>
internal sealed record SystemSample(
    double Time,
    string Refusal,
    double MeanTickUs,
    double LongestTickUs,
    double Overruns,
    double BadCommands,
    double CanOverflows,
    double CanDropped,
    double DroppedLines) : Message;

/// <summary>$STEP, in every tick after "telemetry fast".</summary>
internal sealed record StepSample(
    double Time, double Commanded, double Measured, double CommandedRear, double MeasuredRear) : Message;
