namespace Ackermann.Kinematics.Tests;

public class AckermannDriveTests
{
    private readonly AckermannDrive _drive = Create(2, 1.2);

    [Theory]
    [InlineData(0.25, 0.5317, 0.4101, 0.85, 1.15)]
    [InlineData(-0.25, -0.4101, -0.5317, 1.15, 0.85)]
    [InlineData(2, 92.86 * Degree, 1.0680, -0.2, 2.2)]
    public void The_inner_wheel_turns_further_and_rolls_slower(
        double omega, double frontLeft, double frontRight, double rearLeft, double rearRight)
    {
        _drive.Command(1, 0, omega);

        Near([frontLeft, frontRight], [_drive.FrontLeft.TargetAngle, _drive.FrontRight.TargetAngle], 1e-4);
        Near([rearLeft, rearRight], [_drive.RearLeft.TargetSpeed, _drive.RearRight.TargetSpeed]);
    }

    [Fact]
    public void The_lock_limits_curvature_so_that_the_wheels_keep_one_centre()
    {
        var drive = new AckermannDrive(2, 1.2, 1.2, Atan(0.5), MeasuredAxle.Both);

        drive.Command(1, 0, 2);
        drive.Obey();

        Near([Atan(2 / 3.4), Atan(2 / 4.6)], drive.TargetAngles());
        Near((1, 0, 0.25), drive.MeasuredTwist());
        Near(0, drive.Residual);
    }

    [Fact]
    public void Two_wheel_angles_give_the_centre_angle_and_not_their_mean()
    {
        _drive.MeasureSpeeds(0.85, 1.15);
        _drive.MeasureAngles(0.5317, 0.4101);

        Near((1, 0, Tan(0.4636) / 2), _drive.MeasuredTwist(), 5e-5);
    }

    [Theory] // From ros2_controllers' tests. In the last two it sends the centre angle to both wheels.
    [InlineData(1, 2, 1, 1, 0.1, 0.2, new[] { 0.19739555985, 0.207496226435, 0.188221505305 },
        new[] { 0.949322491123, 1.050677508877 })]
    [InlineData(0.45, 3.24644, 2.12321, 1.5, 0.3, 0, new[] { 0.575874530496, 0.689386564972, 0.4917004184 },
        new[] { 3.333333333333, 3.333333333333 })]
    [InlineData(0.45, 3.24644, 1.76868, 0.1, 0.2, 0, new[] { 1.417982197777, 1.688635974464, 1.167725351725 },
        new[] { 0.222222222222, 0.222222222222 })]
    public void Angles_follow_the_command_and_speeds_the_measured_steering(
        double radius, double length, double track, double vx, double omega, double now,
        double[] angles, double[] rates)
    {
        AckermannDrive drive = Create(length, track);
        drive.Steer(0, now);
        drive.Obey();

        drive.Command(vx, 0, omega);
        Assert.True(drive.MatchMeasuredSteering());

        Near(angles, [drive.TargetSteeringAngle, drive.FrontLeft.TargetAngle, drive.FrontRight.TargetAngle]);
        Near(rates, [drive.RearLeft.TargetSpeed / radius, drive.RearRight.TargetSpeed / radius]);
    }

    [Fact] // From ros2_controllers' tests, which expect 1.002 m/s from a mean of rescaled readings.
    public void Parallel_front_wheels_give_the_mean_turn_and_scrub_against_each_other()
    {
        AckermannDrive drive = Create(1, 1);
        drive.MeasureSpeeds(1, 1);
        drive.MeasureAngles(0.1, 0.1);

        Near((1, 0, 0.100585291982), drive.MeasuredTwist());
        Near((0.099998313775, 0.00050292222, 0.010058529198), drive.PoseAfter(0.1));
        Near([0.005270, -0.004772], [drive.FrontLeft.SideSlip, drive.FrontRight.SideSlip], 1e-6);
    }

    [Fact]
    public void A_kingpin_offset_shortens_the_inner_radius_and_lengthens_the_outer()
    {
        var drive = new AckermannDrive(2, 1.2, 1, 1, MeasuredAxle.Front, kingpinOffset: 0.1);

        drive.Command(1, 0, 0.25);

        Near((2 / Sin(drive.FrontLeft.TargetAngle) - 0.1) / 4, drive.FrontLeft.TargetSpeed);
        Near((2 / Sin(drive.FrontRight.TargetAngle) + 0.1) / 4, drive.FrontRight.TargetSpeed);
    }

    [Theory, InlineData(PI, -1), InlineData(-PI, -1), InlineData(3 * Tau, 1)]
    public void A_wheel_may_report_any_equivalent_angle(double extra, int sign)
    {
        var drive = new AckermannDrive(2, 1.2, 1, PI / 2, MeasuredAxle.Front);
        drive.Command(1, 0, 2);
        drive.Obey();

        drive.FrontLeft.MeasuredAngle += extra;
        drive.FrontLeft.MeasuredSpeed *= sign;

        Near((1, 0, 2), drive.MeasuredTwist());
    }

    [Fact]
    public void Measuring_both_axles_shows_the_driven_one_spinning()
    {
        var drive = new AckermannDrive(2, 1.2, 1.2, 1, MeasuredAxle.Both);
        drive.MeasureSpeeds(1, 1, 2, 2);

        Near((1.5, 0, 0), drive.MeasuredTwist());
        Near([-0.5, -0.5, 0.5, 0.5], drive.AllWheels().Select(wheel => wheel.Slip));
        Near(1, drive.Residual);
    }

    private static AckermannDrive Create(double wheelbase, double track) =>
        new(wheelbase, track, track, PI / 2, MeasuredAxle.Rear);
}
