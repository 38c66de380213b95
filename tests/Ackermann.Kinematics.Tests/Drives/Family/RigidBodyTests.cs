using Xunit.Abstractions;

namespace Ackermann.Kinematics.Tests;

public class RigidBodyTests(ITestOutputHelper output) : FamilyTests
{
    private double _worst;

    [Theory, MemberData(nameof(EveryModel))]
    public void Ten_thousand_cases_match_a_rigid_body(string model)
    {
        ForRigs(model, (rig, random) =>
        {
            CheckInverseKinematics(rig);
            CheckForwardKinematics(rig);
            CheckOdometry(rig, random.NextPose(), random.Next(2) == 0 ? 0.02 : random.Between(0, 2));
        }, 10_000);
        output.WriteLine($"{model}: worst error {_worst:0.0e0}");
    }

    [Fact]
    public void The_suite_has_every_drive_in_the_library() => Assert.Equal(
        typeof(WheeledDrive).Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(WheeledDrive)) && !type.IsAbstract).ToHashSet(),
        Models.Names.Select(name => Models.Build(name, new Random(1)).Drive.GetType()).ToHashSet());

    [Theory, MemberData(nameof(EveryModel))]
    public void Wheels_are_numbered_placed_and_sensed_as_named(string model) => ForRigs(model, (rig, _) =>
    {
        Assert.Equal(rig.Sites.Select(site => site.Wheel), rig.Drive.AllWheels());
        Assert.All(rig.Sites, site =>
        {
            Near([site.Position.Real, site.Position.Imaginary], [site.Wheel.X, site.Wheel.Y]);
            Assert.Equal(site.IsSensed, site.Wheel.IsSpeedMeasured);
        });
    }, 10);

    private void CheckInverseKinematics(Rig rig)
    {
        rig.Command(rig.Motion);
        foreach (Site site in rig.Sites)
        {
            (double speed, double angle) = rig.Roll(site, rig.Motion);
            Errors(site.Wheel.TargetSpeed - speed);
            Errors(site.Wheel is SteeredWheel steered ? IEEERemainder(steered.TargetAngle - angle, Tau) : 0);
        }
    }

    private void CheckForwardKinematics(Rig rig)
    {
        rig.Sense(rig.Motion);
        (Twist2D truth, Twist2D twist) = (rig.Motion.Twist, rig.Drive.MeasuredTwist());
        Errors(twist.Vx - truth.Vx, twist.Vy - truth.Vy, twist.Omega - truth.Omega, rig.Drive.Residual);
    }

    private void CheckOdometry(Rig rig, Pose2D bySpeed, double dt)
    {
        (double x, double y, double heading) = rig.Motion.Carry(bySpeed, dt);
        var byDistance = new Pose2D(bySpeed.X, bySpeed.Y, bySpeed.Heading);
        var encoders = new EncoderOdometry(rig.Drive);
        Assert.True(rig.Drive.Odometry(bySpeed, dt) && encoders.Update(byDistance));
        rig.Sense(rig.Motion, dt);
        Assert.True(encoders.Update(byDistance));
        foreach (Pose2D pose in new[] { bySpeed, byDistance })
        {
            Errors(pose.X - x, pose.Y - y, IEEERemainder(pose.Heading - heading, Tau), rig.Drive.Residual);
        }
    }

    private void Errors(params ReadOnlySpan<double> errors)
    {
        foreach (double error in errors)
        {
            Near(0, error, 1e-9);
            _worst = Max(_worst, Abs(error));
        }
    }
}
