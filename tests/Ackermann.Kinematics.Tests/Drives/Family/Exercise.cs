namespace Ackermann.Kinematics.Tests;

/// <summary>Calls every verb of a drive with ordinary, singular, extreme and non-finite numbers.</summary>
internal sealed class Exercise(WheeledDrive drive, Random random)
{
    private static readonly double[] Awkward =
    [
        0, double.Epsilon, 1e-300, 1e-160, 1e-10, 1, PI / 4, PI / 2, PI, 1e6, 1e50, 1e160, double.MaxValue,
        double.PositiveInfinity, double.NaN,
    ];

    private readonly EncoderOdometry _encoders = new(drive);
    private readonly Pose2D _pose = new();
    private readonly Twist2D _twist = new();

    public static double Draw(Random random) =>
        random.Next(2) == 0 ? random.Within(2) : Awkward[random.Next(Awkward.Length)] * (random.Next(2) * 2 - 1);

    /// <summary>Every output after each of the calls.</summary>
    public List<double> Step()
    {
        foreach (Wheel wheel in drive.AllWheels())
        {
            (wheel.MeasuredSpeed, wheel.MeasuredDistance) = (Next(), Next());
            (wheel as SteeredWheel)?.MeasuredAngle = Next();
        }

        Action[] calls =
        [
            () => (drive as SwerveDrive)?.HoldMeasuredAngles(),
            () => drive.InverseKinematics(new Twist2D(Next(), Next(), Next())),
            () => (drive as CarLikeDrive)?.Steer(Next(), Next()),
            () => (drive as FourWheelSteeringDrive)?.SteerAxles(Next(), Next(), Next()),
            () => (drive as SwerveDrive)?.SteerShortest(),
            () => drive.MatchMeasuredSteering(),
            () => drive.Desaturate(Next()),
            () => drive.ForwardKinematics(_twist),
            () => drive.Odometry(_pose, Next()),
            () => drive.OdometryWithGyro(_pose, Next(), Next()),
            () => _encoders.Update(_pose),
            () => _encoders.UpdateWithGyro(_pose, Next()),
        ];
        return [.. calls.SelectMany(Outputs)];
    }

    private double Next() => Draw(random);

    private double[] Outputs(Action call)
    {
        call();
        Twist2D target = drive.TargetTwist();
        return
        [
            .. drive.TargetSpeeds(), .. drive.TargetAngles(), .. drive.AllWheels().Select(wheel => wheel.Slip),
            target.Vx, target.Vy, target.Omega, _twist.Vx, _twist.Vy, _twist.Omega, _pose.X, _pose.Y, _pose.Heading,
            drive.Residual, (drive as CarLikeDrive)?.TargetSteeringAngle ?? 0,
        ];
    }
}
