using System.Numerics;

namespace Ackermann.Kinematics.Tests;

/// <summary>A named wheel, with where and how the test itself says that it is mounted.</summary>
/// <param name="Axis">Of a wheel that does not steer: the one direction in which it grips the ground.</param>
/// <param name="Offset">Metres from the kingpin to the tyre, to the wheel's left.</param>
internal sealed record Site(Wheel Wheel, Complex Position, Complex Axis, bool IsSensed, double Offset = 0)
{
    /// <summary>Whether this is a unicycle's yaw axis, which is no wheel on the ground.</summary>
    public bool IsYaw => Axis == 0;

    /// <summary>The direction that the library has told the wheel to face.</summary>
    public Complex Facing => Wheel is SteeredWheel steered ? RigidMotion.Unit(steered.TargetAngle) : Axis;

    /// <summary>The speed and angle at which the wheel rolls without slip, facing its travel or away from it.</summary>
    public (double Speed, double Angle) Roll(RigidMotion motion, bool facesAway)
    {
        if (IsYaw)
        {
            return (motion.Omega, 0);
        }

        if (Wheel is SteeredWheel)
        {
            double angle = (motion.VelocityAt(Position) * (facesAway ? -1 : 1)).Phase;
            Complex tyre = Position + Offset * RigidMotion.Unit(angle + PI / 2);
            return ((motion.VelocityAt(tyre) / RigidMotion.Unit(angle)).Real, angle);
        }

        // Along its axis, the ground must move as the rim does. That axis is askew on a mecanum wheel.
        double lean = Wheel is OmniWheel ? 1 : Axis.Real;
        return ((motion.VelocityAt(Position) / Axis).Real / lean, 0);
    }
}
