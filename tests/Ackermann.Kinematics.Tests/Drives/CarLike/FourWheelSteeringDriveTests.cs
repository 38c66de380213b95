namespace Ackermann.Kinematics.Tests;

public class FourWheelSteeringDriveTests
{
    private readonly FourWheelSteeringDrive _drive = new(2, 1.2, 0.8, 0.4, MeasuredAxle.Rear);

    [Theory, InlineData(0.3), InlineData(-0.9), InlineData(PI / 2)]
    public void Equal_angles_crab_without_turning(double angle)
    {
        var drive = new FourWheelSteeringDrive(2, 1.2, PI / 2, PI / 2, MeasuredAxle.Both);
        var pose = new Pose2D(0, 0, 1);

        Assert.True(drive.SteerAxles(2, angle, angle));
        drive.Obey();
        Assert.True(drive.Odometry(pose, 3));

        Assert.All(drive.TargetAngles(), target => Near(angle, target));
        Assert.All(drive.TargetSpeeds(), speed => Near(2, speed));
        Near((6 * Cos(1 + angle), 6 * Sin(1 + angle), 1), pose);
    }

    [Fact]
    public void A_straight_rear_axle_makes_it_a_car() => ForSeeds(100, random =>
    {
        var car = new AckermannDrive(2, 1.2, 1.2, 0.8, MeasuredAxle.Rear);
        (double speed, double angle) = (random.Within(5), random.Within(1));

        Assert.True(_drive.Steer(speed, angle) && car.Steer(speed, angle));

        SteeredWheel[] corners = [_drive.FrontLeft, _drive.FrontRight, _drive.RearLeft, _drive.RearRight];
        Near(car.TargetSpeeds(), corners.Select(wheel => wheel.TargetSpeed));
        Near([.. car.TargetAngles(), 0, 0], corners.Select(wheel => wheel.TargetAngle));
    });

    [Fact]
    public void Opposite_angles_turn_about_a_point_beside_the_middle()
    {
        _drive.SteerAxles(1, 0.3, -0.3);

        Near((Cos(0.3), -Sin(0.3), Sin(0.3)), _drive.TargetTwist());
        Near(-_drive.FrontLeft.TargetAngle, _drive.RearLeft.TargetAngle);
    }

    [Fact]
    public void Each_direct_angle_has_its_own_lock()
    {
        _drive.SteerAxles(1, 2, -2);

        Near([0.8, -0.4, 0.8], [_drive.Front.TargetAngle, _drive.Rear.TargetAngle, _drive.TargetSteeringAngle]);
    }

    [Fact]
    public void A_crab_beyond_the_smaller_lock_stays_a_crab()
    {
        _drive.Command(1, 5, 0);

        Near((1, Tan(0.4), 0), _drive.TargetTwist());
    }

    [Fact]
    public void No_twist_steers_beyond_either_lock() => ForSeeds(1000, random =>
    {
        (double vx, double vy, double omega) = (random.Within(1), random.Within(1), random.Within(1));

        _drive.Command(vx, vy, omega);

        Assert.InRange(Abs(_drive.Front.TargetAngle), 0, 0.8 + 1e-15);
        Assert.InRange(Abs(_drive.Rear.TargetAngle), 0, 0.4 + 1e-15);
        Near(vx, _drive.TargetTwist().Vx);
        Near(omega * _drive.TargetTwist().Vy, vy * _drive.TargetTwist().Omega);
    });

    [Fact]
    public void While_the_rear_axle_lags_the_speeds_suit_the_turn_that_it_makes()
    {
        _drive.SteerAxles(-2, 0.4, 0.1);
        double[] lagging = _drive.TargetSpeeds();
        _drive.Obey();

        _drive.SteerAxles(-2, 0.4, 0.4);
        Assert.True(_drive.MatchMeasuredSteering() && _drive.MatchMeasuredSteering());

        Near(lagging, _drive.TargetSpeeds());
        Assert.All(_drive.TargetAngles(), angle => Near(0.4, angle));
    }
}
