using System.Numerics;

namespace Ackermann.Kinematics.Tests;

/// <summary>A drive of random size, the test's own description of it, and a random motion that it can make.</summary>
internal sealed record Rig(WheeledDrive Drive, RigidMotion Motion, Site[] Sites)
{
    public bool CanSlide => Drive is OmniDrive or MecanumDrive or SwerveDrive or FourWheelSteeringDrive;

    public IEnumerable<Site> Sensed => Sites.Where(site => site.IsSensed);

    /// <summary>A car keeps its wheels facing forwards in reverse. A swerve module faces where it goes.</summary>
    public (double Speed, double Angle) Roll(Site site, RigidMotion motion) =>
        site.Roll(motion, Drive is CarLikeDrive && motion.Velocity.Real < 0);

    public void Command(RigidMotion motion) => Assert.True(Drive.InverseKinematics(motion.Twist));

    /// <summary>Sets what ideal sensors show after so many seconds. What is not sensed is set to NaN.</summary>
    public void Sense(RigidMotion motion, double seconds = 0)
    {
        foreach (Site site in Sites)
        {
            (double speed, double angle) = Roll(site, motion);
            site.Wheel.MeasuredSpeed = site.IsSensed ? speed : double.NaN;
            site.Wheel.MeasuredDistance = site.IsSensed ? 12.5 + speed * seconds : double.NaN;
            if (site.Wheel is SteeredWheel steered)
            {
                steered.MeasuredAngle = steered.IsAngleMeasured ? angle : double.NaN;
            }
        }
    }

    /// <summary>The site at the mirror image of another.</summary>
    public Site Opposite(Site other) => Sites.Single(site =>
        site.IsYaw == other.IsYaw && (site.Position - Complex.Conjugate(other.Position)).Magnitude < 1e-9);
}
