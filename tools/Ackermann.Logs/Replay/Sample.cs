namespace Ackermann.Logs.Replay;

/// <summary>One value in SI units, with its time in seconds and its line in the file.</summary>
internal readonly record struct Sample(double Time, double Value, int Line);
