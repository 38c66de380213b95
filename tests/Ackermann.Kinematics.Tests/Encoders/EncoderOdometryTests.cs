namespace Ackermann.Kinematics.Tests;

public class EncoderOdometryTests
{
    private readonly DifferentialDrive _drive = new(0.5);
    private readonly EncoderOdometry _odometry;
    private readonly Pose2D _pose = new();

    public EncoderOdometryTests() => _odometry = new(_drive);

    [Fact]
    public void The_first_reading_and_the_one_after_a_restart_do_not_move_the_pose()
    {
        Assert.True(RollTo(1000));
        Near((0, 0, 0), _pose, 0);
        Assert.True(RollTo(1000.02));

        _odometry.Restart();
        Assert.True(RollTo(0) && RollTo(1));

        Near((1.02, 0, 0), _pose);
    }

    [Fact]
    public void Travel_during_a_bad_reading_is_made_up()
    {
        Assert.Equal([false, true, false, true], new[] { RollTo(1e300), RollTo(0), RollTo(double.NaN), RollTo(2) });

        Near((2, 0, 0), _pose);
    }

    [Fact]
    public void A_gyro_may_wrap_drop_out_and_come_back()
    {
        _odometry.UpdateWithGyro(_pose, 179 * Degree);
        _odometry.UpdateWithGyro(_pose, -179 * Degree);
        Near(2 * Degree, _pose.Heading);
        Near(2 * Degree * 0.25 * Sqrt(2), _drive.Residual);

        _odometry.Update(_pose);
        _odometry.UpdateWithGyro(_pose, 90 * Degree);
        _odometry.UpdateWithGyro(_pose, 91 * Degree);
        Near(3 * Degree, _pose.Heading);
    }

    [Fact]
    public void Counters_that_wrap_close_a_circle()
    {
        (WheelEncoder left, WheelEncoder right) = (new(-PI / 1e5, 4096), new(PI / 1e5, 4096));
        for (int step = 0; step <= 1000; step++)
        {
            _drive.Left.MeasuredDistance = left.Update((-700 * step) & 4095);
            _drive.Right.MeasuredDistance = right.Update((4000 + 800 * step) & 4095);
            Assert.True(_odometry.Update(_pose));
            Near(3.75, double.Hypot(_pose.X, _pose.Y - 3.75));
        }

        Near((0, 0, 0), _pose, 1e-11);
    }

    [Fact]
    public void Steering_on_the_spot_rolls_an_offset_tyre_but_not_the_body()
    {
        var car = new AckermannDrive(2, 1.2, 1.2, 1, MeasuredAxle.Front, kingpinOffset: 0.1);
        var odometry = new EncoderOdometry(car);
        odometry.Update(_pose);

        car.MeasureAngles(0.53, 0.41);
        (car.FrontLeft.MeasuredDistance, car.FrontRight.MeasuredDistance) = (-0.053, 0.041);
        Assert.True(odometry.Update(_pose));

        Near((0, 0, 0), _pose);
        Near(0, car.Residual);
    }

    [Fact]
    public void While_the_wheels_steer_through_the_wrap_the_error_is_of_second_order()
    {
        // The modules swing at 1 rad/s from 3 rad and roll at 1 m/s, so the body slides along a unit circle.
        static double Error(int steps)
        {
            var drive = new SwerveDrive(new(1, 0), new(-1, 0));
            (var odometry, var pose) = (new EncoderOdometry(drive), new Pose2D());
            for (double step = 0; step <= steps; step++)
            {
                double angle = IEEERemainder(3 + step / steps, Tau);
                drive.MeasureAngles(angle, angle);
                drive[0].MeasuredDistance = drive[1].MeasuredDistance = step / steps;
                odometry.Update(pose);
            }

            return double.Hypot(pose.X - Sin(4) + Sin(3), pose.Y + Cos(4) - Cos(3));
        }

        Assert.InRange(Error(50), 0, 2e-5);
        Near(4, Error(50) / Error(100), 0.01);
    }

    private bool RollTo(double distance)
    {
        _drive.Left.MeasuredDistance = _drive.Right.MeasuredDistance = distance;
        return _odometry.Update(_pose);
    }
}
