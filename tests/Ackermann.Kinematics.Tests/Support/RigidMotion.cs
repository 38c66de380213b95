using System.Numerics;

namespace Ackermann.Kinematics.Tests;

/// <summary>
/// A rigid body in the complex plane: the reference that the library is checked against. It shares no code with the
/// library, and moves a pose by rotating it about the turn centre.
/// </summary>
internal sealed record RigidMotion(Complex Velocity, double Omega)
{
    private static readonly Complex I = Complex.ImaginaryOne;

    public static RigidMotion About(Complex centre, double omega) => new(-I * omega * centre, omega);

    public static Complex Unit(double angle) => Complex.FromPolarCoordinates(1, angle);

    public Twist2D Twist => new(Velocity.Real, Velocity.Imaginary, Omega);

    public RigidMotion Mirrored => new(Complex.Conjugate(Velocity), -Omega);

    public RigidMotion Reversed => new(-Velocity, -Omega);

    public Complex VelocityAt(Complex point) => Velocity + I * Omega * point;

    public (double X, double Y, double Heading) Carry(Pose2D start, double dt)
    {
        Complex centre = Omega == 0 ? 0 : I * Velocity / Omega;
        Complex moved = Omega == 0 ? Velocity * dt : centre - centre * Unit(Omega * dt);
        Complex end = new Complex(start.X, start.Y) + moved * Unit(start.Heading);
        return (end.Real, end.Imaginary, start.Heading + Omega * dt);
    }
}
