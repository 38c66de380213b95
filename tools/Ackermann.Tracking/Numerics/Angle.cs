namespace Ackermann.Tracking;

internal static class Angle
{
    /// <summary>The same direction, in [-pi, pi].</summary>
    public static double Wrap(double radians) => radians - (Math.Tau * Math.Round(radians / Math.Tau));

    /// <summary>The same direction, within half a turn of <paramref name="near"/>.</summary>
    public static double Unwrap(double radians, double near) => near + Wrap(radians - near);
}
