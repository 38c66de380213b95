namespace Ackermann.Kinematics.Tests;

public class DoubleTractionDriveTests
{
    private readonly DoubleTractionDrive _drive = new(2, 1.2, PI / 2);

    [Fact] // From ros2_controllers' tests, which expect 1.002 m/s from a mean of rescaled readings.
    public void The_speed_is_the_plain_mean_and_the_rest_is_slip()
    {
        var drive = new DoubleTractionDrive(1, 1, 1);
        drive.MeasureSpeeds(1, 1);
        drive.MeasureAngles(0.1);

        Near((1, 0, 0.100334672085), drive.MeasuredTwist());
        Near((0.099998322167, 0.000501669152, 0.010033467209), drive.PoseAfter(0.1));
        Near([Tan(0.1) / 2, -Tan(0.1) / 2], [drive.RearLeft.Slip, drive.RearRight.Slip]);
        Near(Tan(0.1) / Sqrt(2), drive.Residual);
    }

    [Theory, InlineData(0), InlineData(1e-9)]
    public void An_infinite_radius_is_a_straight_line(double angle)
    {
        _drive.MeasureSpeeds(1, 1);
        _drive.MeasureAngles(angle);

        Near((0.02, 0, 0), _drive.PoseAfter(0.02), 1e-10);
    }

    [Fact]
    public void The_turn_centre_may_be_on_a_rear_wheel()
    {
        _drive.MeasureSpeeds(0, 2);
        _drive.MeasureAngles(1.27934);

        Near((1, 0, 1.6667), _drive.MeasuredTwist(), 1e-4);
    }

    [Theory, InlineData(PI / 2), InlineData(1.57), InlineData(-PI / 2)]
    public void On_the_spot_a_small_speed_error_stays_small(double angle)
    {
        _drive.MeasureSpeeds(-0.6, 0.6012);
        _drive.MeasureAngles(angle);

        Near((0.0006, 0, 1.001), _drive.MeasuredTwist());
    }
}
