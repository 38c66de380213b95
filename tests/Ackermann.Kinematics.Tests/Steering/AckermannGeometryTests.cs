namespace Ackermann.Kinematics.Tests;

public class AckermannGeometryTests
{
    private readonly AckermannGeometry _geometry = new(2.5, 1.5, PI / 4);
    private readonly AckermannCommand _command = new(9, 0.5);
    private readonly Twist2D _twist = new(9, 9, 9);

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(1, 0.1, 0.040133868834)]
    [InlineData(1, -0.1, -0.040133868834)]
    [InlineData(3, 0.2, 0.243252042610)]
    [InlineData(0, 0.3, 0)]
    [InlineData(-1, 0.2, -0.081084014203)]
    [InlineData(1, 1, 0.622963089862)] // Beyond the lock, as a measured angle may be.
    public void Forward_kinematics_gives_this_yaw_rate(double speed, double angle, double omega)
    {
        Assert.True(_geometry.ForwardKinematics(new AckermannCommand(speed, angle), _twist));

        Near((speed, 0, omega), _twist);
    }

    [Theory, InlineData(1, 0), InlineData(2, 0.1), InlineData(0.5, -0.2)]
    public void A_command_survives_the_round_trip(double speed, double angle)
    {
        _geometry.ForwardKinematics(new AckermannCommand { Speed = speed, SteeringAngle = angle }, _twist);

        Assert.True(_geometry.InverseKinematics(_twist, _command));

        Near([speed, angle], [_command.Speed, _command.SteeringAngle], 1e-15);
    }

    [Fact]
    public void Any_command_within_the_lock_survives_the_round_trip() =>
        ForSeeds(2000, random => A_command_survives_the_round_trip(random.Within(10), random.Within(PI / 4)));

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(-9e-11, 1, 0, 0)]
    [InlineData(1e-10, 1, 1e-10, PI / 4)]
    [InlineData(1, 100, 1, PI / 4)]
    [InlineData(-1, 100, -1, -PI / 4)]
    public void Inverse_kinematics_at_rest_and_beyond_the_lock(double vx, double omega, double speed, double angle)
    {
        Assert.True(_geometry.InverseKinematics(new Twist2D(vx, 0, omega), _command));

        Assert.Equal((speed, angle), (_command.Speed, _command.SteeringAngle));
    }

    [Theory]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(0.1, 24.916611058148)]
    [InlineData(0.2, 12.332887188967)]
    [InlineData(0.3, 8.081820359415)]
    [InlineData(-0.2, -12.332887188967)]
    public void The_turning_radius_is_signed(double angle, double radius) =>
        Assert.Equal(radius, _geometry.TurningRadius(angle), 1e-12);

    [Theory, InlineData(0), InlineData(0.15), InlineData(0.2), InlineData(-0.2), InlineData(1.4), InlineData(-1.5)]
    public void Both_front_wheels_roll_about_the_turn_centre(double angle)
    {
        double radius = 2.5 / Tan(Abs(angle));

        _geometry.WheelAngles(angle, out double inner, out double outer);

        Near([Sign(angle) * Atan2(2.5, radius - 0.75), Sign(angle) * Atan2(2.5, radius + 0.75)], [inner, outer]);
        Assert.Equal(angle != 0, Abs(inner) > Abs(outer));
        Assert.Equal(radius < 0.75, Abs(inner) > PI / 2);
    }

    [Fact]
    public void The_cotangents_differ_by_track_over_wheelbase_and_the_mean_is_near_the_centre_angle()
    {
        _geometry.WheelAngles(0.15, out double inner, out double outer);

        Near(1.5 / 2.5, 1 / Tan(outer) - 1 / Tan(inner));
        Near(0.15, (inner + outer) / 2, 1e-3);
    }

    [Theory]
    [InlineData(0, 0), InlineData(0.1, 0.1), InlineData(-0.1, -0.1), InlineData(PI / 4, PI / 4)]
    [InlineData(2, PI / 4), InlineData(-2, -PI / 4)]
    public void Steering_is_clamped_to_the_lock(double angle, double clamped) =>
        Assert.Equal(clamped, _geometry.ClampSteering(angle));

    [Fact]
    public void A_non_finite_angle_gives_NaN_and_never_the_lock() => Assert.All(NonFinite, bad =>
    {
        _geometry.WheelAngles(bad, out double inner, out double outer);

        double[] results = [inner, outer, _geometry.ClampSteering(bad), _geometry.TurningRadius(bad)];
        Assert.All(results, result => Assert.Equal(double.NaN, result));
    });

    [Fact]
    public void Non_finite_motion_stops_and_keeps_the_angle() => Assert.All(NonFinite, bad =>
    {
        foreach (Twist2D twist in new Twist2D[] { new(bad, 0, 0), new(1, bad, 0), new(0, 0, bad) })
        {
            _command.Set(9, 0.5);
            Assert.False(_geometry.InverseKinematics(twist, _command));
            Assert.Equal((0, 0.5), (_command.Speed, _command.SteeringAngle));
        }

        foreach (AckermannCommand command in new AckermannCommand[] { new(bad, 0), new(0, bad) })
        {
            _twist.Set(9, 9, 9);
            Assert.False(_geometry.ForwardKinematics(command, _twist));
            Near((0, 0, 0), _twist, 0);
        }
    });
}
