using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>A point that a leg's curve is fitted to.</summary>
/// <param name="Position">x + iy, in metres.</param>
/// <param name="Waypoint">The index of the nearest waypoint.</param>
/// <param name="Tangent">The direction of travel as a unit vector, where it is known.</param>
/// <param name="Speed">The most m/s wanted here; infinite if any.</param>
internal readonly record struct Knot(Complex Position, int Waypoint, Complex? Tangent, double Speed)
{
    /// <summary>Whether it only helps to bridge a gap between waypoints.</summary>
    public bool IsGuide { get; init; }

    /// <summary>The length, in metres, over which the curve may be smoothed here, if more than elsewhere.</summary>
    public double Slack { get; init; }

    /// <summary>Whether the curve must take <see cref="Tangent"/> exactly, as it must where two legs meet.</summary>
    public bool IsJoint { get; init; }

    /// <summary>The speed part of the way to the next knot, at an even acceleration if both have one.</summary>
    public double SpeedTowards(Knot next, double share) => double.IsFinite(Speed + next.Speed)
        ? Math.Sqrt(double.Lerp(Speed * Speed, next.Speed * next.Speed, Math.Clamp(share, 0, 1)))
        : Math.Min(Speed, next.Speed);
}
