namespace Ackermann.Firmware.Tests;

public class DeadReckonerTests
{
    private const long TickUs = ControlLoop.PeriodUs;

    [Fact]
    public void The_first_sample_only_starts_the_clock()
    {
        var reckoner = new DeadReckoner(new ParameterSet());
        reckoner.MeasureSpeed(1_000_000_000, 1);
        reckoner.Advance(1_000_000_000, 0, 0);
        Assert.Equal(0, reckoner.Pose.X);

        reckoner.Advance(1_000_020_000, 0, 0);
        Assert.Equal(0.02, reckoner.Pose.X, 12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_steady_turn_is_an_exact_arc(int direction)
    {
        DeadReckoner reckoner = Drive(direction, Math.Atan(0.5), 0, (Parameter.Wheelbase, 2));

        Assert.Equal(direction * 4 * Math.Sin(0.25), reckoner.Pose.X, 12);
        Assert.Equal(4 * (1 - Math.Cos(0.25)), reckoner.Pose.Y, 12);
        Assert.Equal(direction * 0.25, reckoner.Pose.Heading, 12);
        Assert.Equal(1, reckoner.Distance, 12);
    }

    // At 2 m/s and 0.3 rad as measured.
    [Theory]
    [InlineData(Parameter.SteeringOffset, 0.02, 2, 0.32, 3.15)]
    [InlineData(Parameter.SteeringGain, 1.1, 2, 0.33, 3.15)]
    [InlineData(Parameter.SteeringQuadratic, 0.1, 2, 0.309, 3.15)]
    [InlineData(Parameter.SteeringCubic, 0.1, 2, 0.3027, 3.15)]
    [InlineData(Parameter.SpeedScale, 1.05, 2.1, 0.3, 3.15)]
    [InlineData(Parameter.Understeer, 0.05, 2, 0.3, 3.35)]
    public void Each_calibration_term_is_applied(Parameter term, double value, double metres, double angle, double span)
    {
        DeadReckoner reckoner = Drive(2, 0.3, 0, (term, value));

        Assert.Equal(metres, reckoner.Distance, 9);
        Assert.Equal(metres * Math.Tan(angle) / span, reckoner.Pose.Heading, 9);
    }

    [Fact]
    public void A_sensor_on_the_inner_wheel_reads_less_than_the_axle_moves()
    {
        DeadReckoner reckoner = Drive(0.85, Math.Atan(0.5), 0, (Parameter.Wheelbase, 2), (Parameter.SpeedSensorY, 0.6));

        Assert.Equal(1, reckoner.Distance, 9);
    }

    [Fact]
    public void Understeer_and_delay_go_by_the_axles_speed_wherever_the_sensor_is()
    {
        var reckoner = new DeadReckoner(new ParameterSet
        {
            [Parameter.SpeedSensorY] = 0.9,
            [Parameter.Understeer] = 0.05,
            [Parameter.SteeringDelay] = 0.1,
        });

        // The axle runs at 2 m/s while the wheels turn in over 2 s. The turn follows them 0.1 s late.
        static double Angle(double time) => Math.Clamp(0.35 * (time - 0.2), 0, 0.7);
        static double Curvature(double time) => Math.Tan(Angle(time - 0.1)) / (3.15 + (0.05 * 2 * 2));
        for (int tick = 0; tick <= 150; tick++)
        {
            reckoner.MeasureSpeed(tick * TickUs, 2 * (1 - (0.9 * Curvature(tick * 0.02))));
            reckoner.Advance(tick * TickUs, Angle(tick * 0.02), 0);
        }

        Assert.Equal(6, reckoner.Distance, 0.005);
        Assert.Equal(Enumerable.Range(0, 3000).Sum(ms => 0.002 * Curvature(ms / 1e3)), reckoner.Pose.Heading, 0.003);
    }

    [Fact]
    public void A_sensor_at_the_centre_of_the_turn_gives_a_finite_pose()
        => Assert.InRange(Drive(0.1, Math.PI / 4, 0, (Parameter.SpeedSensorY, 3.15)).Distance, 0.1, 0.51);

    [Fact]
    public void A_steering_delay_takes_its_share_from_each_change_of_turn()
    {
        var reckoner = new DeadReckoner(new ParameterSet { [Parameter.SteeringDelay] = 0.1 });
        reckoner.MeasureSpeed(0, 2);
        for (int tick = 0; tick <= 50; tick++)
        {
            reckoner.Advance(tick * TickUs, tick == 0 ? 0 : 0.3, 0);
        }

        Assert.Equal(2 * (1 - 0.01 - 0.1) * Math.Tan(0.3) / 3.15, reckoner.Pose.Heading, 9);
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(0.5, -0.5)]
    [InlineData(0, 0.3)]
    public void Both_measured_angles_count(double front, double rear)
    {
        DeadReckoner reckoner = Drive(1, front, rear);

        double turn = Math.Sin(front - rear) / Math.Cos(front) / 3.15;
        Assert.Equal(turn, reckoner.Pose.Heading, 12);
        Assert.Equal(rear + (turn / 2), Math.Atan2(reckoner.Pose.Y, reckoner.Pose.X), 12);
    }

    [Fact]
    public void Accelerating_at_full_lock_on_ten_speeds_a_second_costs_no_heading()
    {
        // To hold each speed until the next would lose 0.25 m of the 12.5 m, which is 5.5 degrees.
        var reckoner = new DeadReckoner(new ParameterSet());
        for (int tick = 0; tick <= 250; tick++)
        {
            if (tick % 5 == 0)
            {
                reckoner.MeasureSpeed(tick * TickUs, tick * 0.02);
            }

            reckoner.Advance(tick * TickUs, 0.8762, 0);
        }

        Assert.Equal((12.5 * Math.Tan(0.8762) / 3.15) - Math.Tau, reckoner.Pose.Heading, 9);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void What_is_not_finite_is_refused_and_changes_nothing(double bad)
    {
        DeadReckoner reckoner = Drive(1, 0, 0);

        Assert.False(reckoner.MeasureSpeed(1_010_000, bad));
        Assert.False(reckoner.Advance(1_020_000, bad, 0));
        Assert.False(reckoner.Advance(1_020_000, 0, bad));
        Assert.False(reckoner.Correct(1_020_000, 0, bad, 0));
        Assert.True(reckoner.Advance(2_000_000, 0, 0));
        Assert.Equal(2, reckoner.Pose.X, 12);
    }

    private static DeadReckoner Drive(double speed, double front, double rear, params (Parameter, double)[] changes)
    {
        var reckoner = new DeadReckoner(Bench.Parameters(changes));
        reckoner.MeasureSpeed(0, speed);
        for (int tick = 0; tick <= 50; tick++)
        {
            reckoner.Advance(tick * TickUs, front, rear);
        }

        return reckoner;
    }
}
