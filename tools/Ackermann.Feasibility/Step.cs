namespace Ackermann.Feasibility;

/// <summary>The motion between two waypoints, read as an arc.</summary>
internal readonly struct Step
{
    public Step(Waypoint from, Waypoint to)
    {
        Duration = to.Time - from.Time;
        Turn = Math.IEEERemainder(to.Heading - from.Heading, Math.Tau);

        // An arc's chord lies along the heading half-way through the turn.
        (double sin, double cos) = Math.SinCos(from.Heading + (Turn / 2));
        double dx = to.X - from.X;
        double dy = to.Y - from.Y;
        Forward = (dx * cos) + (dy * sin);
        Left = (dy * cos) - (dx * sin);
        Length = double.Hypot(dx, dy) * (Math.Abs(Turn) < 1e-8 ? 1 : Turn / 2 / Math.Sin(Turn / 2));
    }

    public double Duration { get; }

    public double Turn { get; }

    public double Forward { get; }

    public double Left { get; }

    /// <summary>Metres along the arc; never negative.</summary>
    public double Length { get; }

    /// <summary>Negative in reverse.</summary>
    public double Speed => Math.CopySign(Length, Forward) / Duration;

    public double Steering(double wheelbase) => Math.Atan2(wheelbase * (Forward < 0 ? -Turn : Turn), Length);
}
