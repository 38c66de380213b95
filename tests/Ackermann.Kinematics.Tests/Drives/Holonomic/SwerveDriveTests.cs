namespace Ackermann.Kinematics.Tests;

/// <summary>Numbers for the square of side 24, desaturation and the two flips are from WPILib's tests.</summary>
public class SwerveDriveTests
{
    private const double Spin = 106.629190515801;
    private const double Pivot = 150.79644737231;

    private readonly SwerveDrive _drive = new(new(12, 12), new(12, -12), new(-12, 12), new(-12, -12));

    [Theory]
    [InlineData(5, 0, 0, 0, new[] { 5.0, 5, 5, 5 }, new[] { 0.0, 0, 0, 0 })]
    [InlineData(0, 5, 0, 0, new[] { 5.0, 5, 5, 5 }, new[] { 90.0, 90, 90, 90 })]
    [InlineData(0, 0, Tau, 0, new[] { Spin, Spin, Spin, Spin }, new[] { 135.0, 45, -135, -45 })]
    [InlineData(0, 0, Tau, 12, new[] { 0, Pivot, Pivot, 213.258381031602 }, new[] { 0.0, 0, -90, -45 })]
    public void A_twist_about_a_centre_gives_these_targets(
        double vx, double vy, double omega, double centre, double[] speeds, double[] degrees)
    {
        var twist = new Twist2D();
        twist.SetAbout(centre, centre, vx, vy, omega);

        Assert.True(_drive.InverseKinematics(twist));

        Near(speeds, _drive.TargetSpeeds());
        Near(degrees, _drive.TargetAngles().Select(angle => angle / Degree));
    }

    [Theory]
    [InlineData(0, 0, Tau, new[] { 135.0, 45, -135, -45 })]
    [InlineData(1, 1, 0, new[] { 45.0, 45, 45, 45 })]
    public void A_stop_keeps_the_headings(double vx, double vy, double omega, double[] degrees)
    {
        _drive.Command(vx, vy, omega);
        _drive.Command(0, 0, 0);

        Near([0, 0, 0, 0], _drive.TargetSpeeds(), 0);
        Near(degrees, _drive.TargetAngles().Select(angle => angle / Degree));
    }

    [Theory]
    [InlineData(5, new[] { 90.0, 90, 90, 90 }, 5, 0)]
    [InlineData(106.629, new[] { 135.0, 45, -135, -45 }, 0, 6.283174080928)]
    public void Modules_give_this_twist(double speed, double[] degrees, double vy, double omega)
    {
        _drive.MeasureSpeeds(speed, speed, speed, speed);
        _drive.MeasureAngles([.. degrees.Select(angle => angle * Degree)]);

        Near((0, vy, omega), _drive.MeasuredTwist());
    }

    [Fact]
    public void Modules_off_centre_are_fitted_and_not_averaged()
    {
        var drive = new SwerveDrive(new(1, 0), new(3, 0));
        drive.MeasureSpeeds(1, 3);
        drive.MeasureAngles(PI / 2, PI / 2);

        Near((0, 0, 1), drive.MeasuredTwist());
    }

    [Fact]
    public void Desaturation_scales_all_modules_alike()
    {
        var drive = new SwerveDrive(new(5, 0), new(0, 6), new(-4, 0), new(0, -7));
        drive.Command(0, 0, 1);
        Near([5, 6, 4, 7], drive.TargetSpeeds());

        Assert.True(drive.Desaturate(5.5));

        Near([3.928571428571, 4.714285714286, 3.142857142857, 5.5], drive.TargetSpeeds());
    }

    [Fact]
    public void A_reversed_module_flips_back_when_that_is_shorter()
    {
        _drive.Command(2, 0, 0);
        ExpectShortest(from: 180, -2, 180);
        ExpectShortest(from: 45, 2, 0);
    }

    [Theory]
    [InlineData(0, 89, 2, 89)]
    [InlineData(0, 90, 2, 90)]
    [InlineData(0, 91, -2, -89)]
    [InlineData(0, -91, -2, 89)]
    [InlineData(179, -179, 2, 181)]
    [InlineData(730, -170, -2, 730)]
    public void A_module_never_steers_over_a_quarter_turn(double from, double wanted, double speed, double to)
    {
        _drive.Command(2 * Cos(wanted * Degree), 2 * Sin(wanted * Degree), 0);

        ExpectShortest(from, speed, to);
    }

    [Fact]
    public void A_module_that_is_still_steering_slows_by_the_cosine_of_its_error()
    {
        _drive.Command(2, 0, 0);
        _drive.MeasureAngles(0, PI / 3, PI / 2, PI);

        Assert.True(_drive.SteerShortest() && _drive.MatchMeasuredSteering());

        Near([2, 1, 0, -2], _drive.TargetSpeeds());
    }

    [Fact]
    public void Holding_the_measured_angles_survives_a_command_of_zero()
    {
        _drive.Command(1, 0, 0);
        _drive.MeasureAngles(1, 2, -3, 40);

        Assert.True(_drive.HoldMeasuredAngles());
        Near([0, 0, 0, 0], _drive.TargetSpeeds(), 0);
        _drive.Command(0, 0, 0);

        Assert.Equal([1, 2, -3, 40], _drive.TargetAngles());
    }

    private void ExpectShortest(double from, double speed, double to)
    {
        _drive.MeasureAngles(from * Degree, 0, 0, 0);

        Assert.True(_drive.SteerShortest());

        Near([speed, to], [_drive.TargetSpeeds()[0], _drive.TargetAngles()[0] / Degree]);
    }
}
