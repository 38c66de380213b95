using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>Plane geometry on vectors that are held as x + iy.</summary>
internal static class Plane
{
    public static Complex Position(this Waypoint point) => new(point.X, point.Y);

    public static Complex Direction(double angle) => Complex.FromPolarCoordinates(1, angle);

    public static double Dot(Complex a, Complex b) => (a * Complex.Conjugate(b)).Real;

    /// <summary>Positive if <paramref name="to"/> points left of <paramref name="from"/>.</summary>
    public static double Cross(Complex from, Complex to) => (to * Complex.Conjugate(from)).Imaginary;

    /// <summary>The angle from one direction to another, in [-pi, pi].</summary>
    public static double Turn(Complex from, Complex to) => (to * Complex.Conjugate(from)).Phase;
}
