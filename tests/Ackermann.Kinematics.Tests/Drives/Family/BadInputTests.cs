namespace Ackermann.Kinematics.Tests;

public class BadInputTests : FamilyTests
{
    private static readonly double[] Unusable = [.. NonFinite, double.MaxValue, -1e51];

    [Theory, MemberData(nameof(EveryModel))]
    public void A_bad_command_stops_the_wheels_and_keeps_their_angles(string model) => ForEachBad(model, (rig, bad) =>
    {
        WheeledDrive drive = rig.Drive;
        ExpectStop(rig, () => drive.InverseKinematics(new Twist2D(bad, 0, 0)));
        ExpectStop(rig, () => drive.InverseKinematics(new Twist2D(1, bad, 0)));
        ExpectStop(rig, () => drive.InverseKinematics(new Twist2D(1, 0, bad)));
        ExpectStop(rig, () => drive.Desaturate(double.IsFinite(bad) ? -1e-9 : bad));
        if (drive is CarLikeDrive car)
        {
            ExpectStop(rig, () => car.Steer(bad, 0.1));
            ExpectStop(rig, () => car.Steer(1, bad));
        }

        if (drive is FourWheelSteeringDrive fourWheel)
        {
            ExpectStop(rig, () => fourWheel.SteerAxles(1, 0.1, bad));
        }
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void A_bad_speed_or_distance_leaves_the_pose_alone(string model) => ForEachBad(model, (rig, bad) =>
    {
        foreach (Site site in rig.Sensed)
        {
            ExpectRefusal(rig, () => site.Wheel.MeasuredSpeed = site.Wheel.MeasuredDistance = bad);
        }
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void A_bad_angle_keeps_the_pose_and_stops_what_needs_it(string model) => ForEachBad(model, (rig, bad) =>
    {
        foreach (SteeredWheel wheel in rig.Drive.AllWheels().OfType<SteeredWheel>().Where(each => each.IsAngleMeasured))
        {
            ExpectRefusal(rig, () => wheel.MeasuredAngle = bad);
            ExpectStop(rig, rig.Drive.MatchMeasuredSteering);
            if (rig.Drive is SwerveDrive swerve)
            {
                ExpectStop(rig, swerve.SteerShortest);
                ExpectStop(rig, swerve.HoldMeasuredAngles);
            }
        }
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void A_bad_time_or_gyro_leaves_the_pose_alone(string model) => ForEachBad(model, (rig, bad) =>
    {
        var pose = new Pose2D(1, 2, 3);
        rig.Sense(rig.Motion);

        Assert.False(rig.Drive.Odometry(pose, bad * 1e300));
        Assert.False(rig.Drive.OdometryWithGyro(pose, 0.1, bad * 1e300));
        Assert.False(rig.Drive.OdometryWithGyro(pose, bad, 1));
        Assert.False(new EncoderOdometry(rig.Drive).UpdateWithGyro(pose, bad));
        Near((1, 2, 3), pose, 0);
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void No_mix_of_extreme_inputs_gives_a_non_finite_output(string model) => ForRigs(model, (rig, random) =>
    {
        var exercise = new Exercise(rig.Drive, random);
        for (int i = 0; i < 50; i++)
        {
            Assert.DoesNotContain(exercise.Step(), output => !double.IsFinite(output));
        }
    }, 20);

    private static void ForEachBad(string model, Action<Rig, double> check) =>
        ForRigs(model, (rig, _) => Assert.All(Unusable, bad => check(rig, bad)), 3);

    private static void ExpectStop(Rig rig, Func<bool> command)
    {
        rig.Command(rig.Motion);
        double[] angles = rig.Drive.TargetAngles();

        Assert.False(command());

        Assert.All(rig.Drive.TargetSpeeds(), speed => Assert.Equal(0, speed));
        Assert.Equal(angles, rig.Drive.TargetAngles());
        Near((0, 0, 0), rig.Drive.TargetTwist(), 0);
    }

    private static void ExpectRefusal(Rig rig, Action spoil)
    {
        (WheeledDrive drive, Pose2D pose, Twist2D twist) = (rig.Drive, new Pose2D(1, 2, 3), new Twist2D(1, 1, 1));
        var encoders = new EncoderOdometry(drive);
        rig.Sense(rig.Motion);
        Assert.True(encoders.Update(pose) && drive.OdometryWithGyro(new Pose2D(), rig.Motion.Omega + 1, 1));
        spoil();

        Assert.False(drive.ForwardKinematics(twist));
        Assert.False(drive.Odometry(pose, 1) || drive.OdometryWithGyro(pose, 0, 1) || encoders.Update(pose));

        Near((0, 0, 0), twist, 0);
        Near((1, 2, 3), pose, 0);
        Assert.Equal(0, drive.Residual);
        Assert.All(drive.AllWheels(), wheel => Near(0, wheel.Slip, 0));
    }
}
