using System.Numerics;

namespace Ackermann.Kinematics.Tests;

public class ManoeuvreTests : FamilyTests
{
    [Theory, MemberData(nameof(EveryModel))]
    public void A_twist_survives_the_round_trip(string model) => ForRigs(model, (rig, _) =>
    {
        rig.Command(rig.Motion);
        rig.Drive.Obey();

        Near(rig.Motion.Twist.Parts(), rig.Drive.MeasuredTwist(), 1e-10);
        Near(rig.Motion.Twist.Parts(), rig.Drive.TargetTwist());
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void A_mirrored_motion_mirrors_the_wheels_and_the_path(string model) => ForSeeds(100, random =>
    {
        int seed = random.Next();
        (Rig rig, Rig mirror) = (Models.Build(model, new Random(seed)), Models.Build(model, new Random(seed), -1));
        rig.Command(rig.Motion);
        mirror.Command(rig.Motion.Mirrored);

        foreach (Site site in rig.Sites)
        {
            Site image = mirror.Opposite(site);
            Complex velocity = site.Wheel.TargetSpeed * site.Facing;
            Near(0, (Complex.Conjugate(velocity) - image.Wheel.TargetSpeed * image.Facing).Magnitude, 1e-10);
        }

        rig.Drive.Obey();
        mirror.Drive.Obey();
        Pose2D end = rig.Drive.PoseAfter(0.5);
        Near((end.X, -end.Y, -end.Heading), mirror.Drive.PoseAfter(0.5), 1e-10);
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void Reverse_keeps_the_steering_and_retraces_the_path(string model) => ForRigs(model, (rig, random) =>
    {
        Pose2D pose = random.NextPose();
        var start = pose.Parts();
        rig.Command(rig.Motion);
        (double[] speeds, double[] angles) = (rig.Drive.TargetSpeeds(), rig.Drive.TargetAngles());
        rig.Drive.Obey();
        Assert.True(rig.Drive.Odometry(pose, 0.5));

        rig.Command(rig.Motion.Reversed);
        (rig.Drive as SwerveDrive)?.SteerShortest();
        Near(speeds, rig.Drive.TargetSpeeds().Select(speed => -speed));
        Near(angles, rig.Drive.TargetAngles());

        rig.Drive.Obey();
        Assert.True(rig.Drive.Odometry(pose, 0.5));
        Near(start, pose, 1e-10);
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void A_standstill_keeps_the_angles_and_the_pose(string model) => ForRigs(model, (rig, _) =>
    {
        rig.Command(rig.Motion);
        double[] angles = rig.Drive.TargetAngles();

        rig.Drive.Command(0, 0, 0);
        rig.Drive.Obey();

        Assert.All(rig.Drive.TargetSpeeds(), speed => Near(0, speed, 0));
        Assert.Equal(angles, rig.Drive.TargetAngles());
        Near((0, 0, 0), rig.Drive.PoseAfter(10), 0);
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void Straight_ahead_is_no_special_case(string model) => ForRigs(model, (rig, _) =>
    {
        foreach (double omega in new[] { 0, double.Epsilon, 1e-300, -1e-14, 1e-10, -1e-9 })
        {
            rig.Drive.Command(1, 0, omega);
            rig.Drive.Obey();

            Assert.All(rig.Drive.TargetAngles(), angle => Near(0, angle, 10 * Abs(omega)));
            Near((2, 2 * omega, 2 * omega), rig.Drive.PoseAfter(2));
        }
    }, 20);

    [Theory, MemberData(nameof(EveryModel))]
    public void The_turn_centre_may_be_on_or_inside_a_wheel(string model) => ForRigs(model, (rig, _) =>
    {
        foreach (Site pivot in rig.Sites)
        {
            foreach (double share in new[] { 1, 1 - 1e-9, 0.5, 0.01 })
            {
                // A centre on a car's centre line is a motion with no forward speed, which it answers by stopping.
                Complex centre = share * (rig.CanSlide ? pivot.Position : new Complex(0, pivot.Position.Imaginary));
                bool isPossible = rig.Drive is not CarLikeDrive || centre.Imaginary != 0;
                rig.Command(RigidMotion.About(centre, 0.7));
                rig.Drive.Obey();

                var expected = isPossible ? RigidMotion.About(centre, 0.7).Twist.Parts() : (0, 0, 0);
                Near(expected, rig.Drive.MeasuredTwist(), 1e-9);
                Near(0, rig.Drive.Residual, 1e-9);
                Near(0, centre == pivot.Position && !pivot.IsYaw ? pivot.Wheel.TargetSpeed : 0);
            }
        }
    }, 20);

    [Theory, MemberData(nameof(EveryModel))]
    public void A_sideways_command_moves_only_a_drive_that_can_slide(string model) => ForRigs(model, (rig, _) =>
    {
        rig.Drive.Command(1, 0.5, 0.1);
        rig.Drive.Obey();

        Near((1, rig.CanSlide ? 0.5 : 0, 0.1), rig.Drive.TargetTwist());
        Near(rig.Drive.TargetTwist().Parts(), rig.Drive.MeasuredTwist());
    }, 10);

    [Theory, MemberData(nameof(EveryModel))]
    public void Desaturation_keeps_the_path_and_meets_the_limit(string model) => ForRigs(model, (rig, random) =>
    {
        double Fastest() => rig.Sites.Where(site => !site.IsYaw).Max(site => Abs(site.Wheel.TargetSpeed));
        rig.Command(rig.Motion);
        double[] speeds = rig.Drive.TargetSpeeds();
        Assert.True(rig.Drive.Desaturate(Fastest()) && rig.Drive.Desaturate(2 * Fastest()));
        Assert.Equal(speeds, rig.Drive.TargetSpeeds());

        double share = random.NextDouble();
        double limit = share * Fastest();
        Assert.True(rig.Drive.Desaturate(limit));
        rig.Drive.Obey();

        var slower = new RigidMotion(share * rig.Motion.Velocity, share * rig.Motion.Omega).Twist.Parts();
        Assert.Equal(limit, Fastest());
        Near(slower, rig.Drive.MeasuredTwist(), 1e-10);
        Near(slower, rig.Drive.TargetTwist(), 1e-10);
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void Matching_steering_that_has_arrived_changes_nothing(string model) => ForRigs(model, (rig, _) =>
    {
        rig.Command(rig.Motion);
        rig.Drive.Desaturate(3);
        double[] speeds = rig.Drive.TargetSpeeds();
        rig.Sense(rig.Motion);

        Assert.True(rig.Drive.MatchMeasuredSteering());

        Near(speeds, rig.Drive.TargetSpeeds(), 1e-10);
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void No_verb_allocates(string model)
    {
        Rig rig = Models.Build(model, new Random(1));
        (WheeledDrive drive, Twist2D twist, Pose2D pose) = (rig.Drive, rig.Motion.Twist, new Pose2D());
        var encoders = new EncoderOdometry(drive);
        rig.Sense(rig.Motion);
        bool RunAll() => drive.InverseKinematics(twist) && drive.MatchMeasuredSteering() && drive.Desaturate(0.1)
            && drive.ForwardKinematics(twist) && drive.Odometry(pose, 1) && drive.OdometryWithGyro(pose, 1, 1)
            && encoders.Update(pose) && encoders.UpdateWithGyro(pose, 1);
        RunAll();

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool succeeded = RunAll();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(succeeded);
    }
}
