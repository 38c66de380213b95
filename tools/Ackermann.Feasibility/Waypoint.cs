namespace Ackermann.Feasibility;

/// <summary>The rear axle's pose at one time: seconds, metres, and radians counter-clockwise from x.</summary>
public readonly record struct Waypoint(double Time, double X, double Y, double Heading)
{
    /// <summary>Throws unless there are at least two waypoints, all finite and in order of time.</summary>
    internal static void Validate(IReadOnlyList<Waypoint> trajectory)
    {
        if (trajectory.Count < 2)
        {
            throw new ArgumentException("A trajectory needs at least two waypoints.", nameof(trajectory));
        }

        for (int i = 0; i < trajectory.Count; i++)
        {
            Waypoint point = trajectory[i];
            if (!double.IsFinite(point.Time + point.X + point.Y + point.Heading))
            {
                throw new ArgumentException($"Waypoint {i} is not finite.", nameof(trajectory));
            }

            if (i > 0 && point.Time <= trajectory[i - 1].Time)
            {
                throw new ArgumentException($"Waypoint {i} is no later than the one before.", nameof(trajectory));
            }
        }
    }
}
