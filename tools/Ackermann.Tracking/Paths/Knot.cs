using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>A point that a leg's curve is fitted to.</summary>
/// <param name="Position">x + iy, in metres.</param>
/// <param name="Waypoint">The index of the nearest waypoint.</param>
/// <param name="Tangent">The direction of travel as a unit vector, where it is known.</param>
/// <param name="Speed">The most m/s wanted here.</param>
internal readonly record struct Knot(Complex Position, int Waypoint, Complex? Tangent, double Speed)
{
    /// <summary>For a guide point, the length of the gap that it helps to bridge. Zero for a waypoint.</summary>
    public double Gap { get; init; }

    /// <summary>Whether the curve must take <see cref="Tangent"/> exactly, as it must where two legs meet.</summary>
    public bool IsJoint { get; init; }
}
