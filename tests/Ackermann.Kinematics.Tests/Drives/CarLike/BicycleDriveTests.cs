namespace Ackermann.Kinematics.Tests;

public class BicycleDriveTests
{
    private readonly BicycleDrive _drive = new(2, 1, MeasuredAxle.Rear);

    [Theory]
    [InlineData(1, 0, 0)] // From ros2_controllers' tests.
    [InlineData(1, 0.25, 0.463647609001)]
    [InlineData(2, 0.25, 0.244978663127)]
    [InlineData(-1, 0.25, -0.463647609001)]
    public void A_yaw_rate_becomes_an_angle_that_depends_on_speed(double vx, double omega, double angle)
    {
        _drive.Command(vx, 0, omega);

        Near(angle, _drive.Front.TargetAngle);
        Near(angle, _drive.TargetSteeringAngle);
        Near([vx / Cos(angle), vx], _drive.TargetSpeeds());
    }

    [Fact]
    public void A_direct_angle_keeps_its_sign_in_reverse()
    {
        Assert.True(_drive.Steer(-1, Atan(0.5)));
        _drive.Obey();

        Near(Atan(0.5), _drive.Front.TargetAngle);
        Near((-1, 0, -0.25), _drive.MeasuredTwist());
    }

    [Theory, InlineData(0, 0), InlineData(0, 0.3), InlineData(9e-11, -0.3)]
    public void With_no_forward_speed_the_angle_is_held(double vx, double omega)
    {
        Assert.True(_drive.Steer(0, 0.3));

        _drive.Command(vx, 0, omega);

        Near([0, 0], _drive.TargetSpeeds(), 0);
        Near([0.3, 0.3], [_drive.Front.TargetAngle, _drive.TargetSteeringAngle]);
    }

    [Theory, InlineData(0.999, 0.999), InlineData(1, 1), InlineData(1.001, 1), InlineData(-1.5, -1)]
    public void The_lock_limits_the_turn_and_not_the_speed(double wanted, double angle)
    {
        _drive.Command(3, 0, 3 * Tan(wanted) / 2);
        Near(angle, _drive.Front.TargetAngle);
        Near((3, 0, 3 * Tan(angle) / 2), _drive.TargetTwist());

        _drive.Steer(-3, wanted);
        Near(angle, _drive.Front.TargetAngle);
        Near((-3, 0, -3 * Tan(angle) / 2), _drive.TargetTwist());
    }

    [Fact] // Numbers from ros2_controllers' tests, to the digits of the exact result.
    public void One_step_of_odometry()
    {
        var drive = new BicycleDrive(1, 1, MeasuredAxle.Rear);
        drive.MeasureSpeeds(1);
        drive.MeasureAngles(0.1);

        Near((1, 0, 0.100334672085), drive.MeasuredTwist());
        Near((0.099998322167, 0.000501669152, 0.010033467209), drive.PoseAfter(0.1));
    }

    [Fact]
    public void A_measured_angle_beyond_the_lock_is_taken_as_it_is()
    {
        _drive.MeasureSpeeds(1);
        _drive.MeasureAngles(1.2);

        Near((1, 0, Tan(1.2) / 2), _drive.MeasuredTwist());
    }

    [Fact]
    public void A_front_wheel_at_a_right_angle_turns_on_the_spot()
    {
        var drive = new BicycleDrive(2, PI / 2, MeasuredAxle.Front);

        Assert.True(drive.Steer(1, PI / 2) && drive.Desaturate(1));
        drive.Obey();

        Near([1, 0], drive.TargetSpeeds());
        Near((0, 0, 0.5), drive.MeasuredTwist());
    }
}
