namespace Ackermann.Firmware.Tests;

public class CrabTests
{
    [Fact]
    public void The_modes_follow_each_other_through_a_transition()
    {
        Bench bench = WithRear();
        List<SteeringMode> seen = [bench.StatusOnBus.Mode];
        foreach (SteeringMode mode in new[] { SteeringMode.Crab, SteeringMode.Ackermann })
        {
            bench.Mode = mode;
            seen.AddRange(Enumerable.Range(0, 2).Select(_ => bench.Tick().StatusOnBus.Mode));
        }

        Assert.Equal([0, 2, 1, 2, 0], seen.Select(mode => (int)mode));
    }

    // The rear's rate is 0.4 rad/s and the front's 0.5 rad/s. The slower journey sets the time.
    [Theory]
    [InlineData(0.2, 0.4, 50)]
    [InlineData(-0.6, 0.2, 80)]
    [InlineData(0.6, -0.2, 80)]
    [InlineData(-0.2, -0.4, 50)]
    [InlineData(0.8762, 0.8, 100)]
    public void The_axles_keep_to_their_rates_and_arrive_together(double from, double to, int ticks)
    {
        Bench bench = WithRear().Steer(from);
        (bench.Mode, bench.Angle) = (SteeringMode.Crab, to);
        for (int tick = 1; tick <= ticks; tick++)
        {
            Assert.Equal(double.Lerp(from, to, (double)tick / ticks), bench.Tick().Status.CommandedAngle, 9);
            Assert.Equal(to * tick / ticks, bench.Status.CommandedRearAngle, 9);
            Assert.True(tick == ticks || bench.Status.Mode == SteeringMode.Transition);
        }

        Assert.Equal(SteeringMode.Crab, bench.Tick(2).ExpectArmed().Status.Mode);
        Assert.Equal(to, bench.StatusOnBus.MeasuredRearAngle, 3);
    }

    [Fact]
    public void A_request_withdrawn_half_way_goes_back_smoothly_at_any_speed()
    {
        Bench bench = WithRear().Steer(0.4);
        bench.Mode = SteeringMode.Crab;
        bench.Tick(10).Reach(1);
        double rear = bench.Status.CommandedRearAngle;
        bench.Mode = SteeringMode.Ackermann;

        Assert.Equal(rear - 0.008, bench.Tick().Status.CommandedRearAngle, 9);
        Assert.Equal((SteeringMode.Transition, Refusal.None), (bench.Status.Mode, bench.Status.Refusal));
        Assert.Equal((SteeringMode.Ackermann, 0), (bench.Tick(50).Status.Mode, bench.Status.CommandedRearAngle));
    }

    [Theory]
    [InlineData(0.499, SteeringMode.Crab, Refusal.None)]
    [InlineData(0.501, SteeringMode.Ackermann, Refusal.TooFastForMode)]
    public void A_change_starts_only_below_its_speed(double speed, SteeringMode mode, Refusal refusal)
    {
        Bench bench = WithRear().Reach(speed);
        bench.Mode = SteeringMode.Crab;

        Assert.Equal((mode, refusal), (bench.Tick(5).ExpectArmed().StatusOnBus.Mode, bench.StatusOnBus.Refusal));
        Assert.Equal((SteeringMode.Crab, Refusal.None), (bench.Reach(0).Tick(2).Status.Mode, bench.Status.Refusal));
    }

    [Theory]
    [InlineData(0, SteeringMode.Crab, Refusal.NoRearAxle)]
    [InlineData(1, SteeringMode.Transition, Refusal.UnknownMode)]
    [InlineData(1, (SteeringMode)3, Refusal.UnknownMode)]
    public void A_mode_that_cannot_be_had_is_refused_and_the_front_still_steers(
        int rearSteering, SteeringMode mode, Refusal refusal)
    {
        Bench bench = Bench.Armed((Parameter.RearSteering, rearSteering));
        bench.Mode = mode;
        bench.Steer(0.3).ExpectArmed();

        Assert.Equal((SteeringMode.Ackermann, refusal), (bench.Status.Mode, bench.Status.Refusal));
        Assert.Equal(0.3, bench.Status.CommandedAngle, 9);
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(1.2, 0.8762)]
    public void Crab_mode_keeps_to_the_smaller_lock(double rearLock, double angle)
    {
        Bench bench = WithRear((Parameter.RearMaxSteeringAngle, rearLock)).Steer(-1.5);
        Assert.Equal(-0.8762, bench.Status.CommandedAngle, 9);

        bench.Mode = SteeringMode.Crab;
        bench.Steer(-1.5);
        Assert.Equal((-angle, -angle), (bench.Status.CommandedAngle, bench.Status.CommandedRearAngle));
    }

    [Fact]
    public void In_crab_mode_the_axles_return_to_the_lateral_limit_as_one()
    {
        Bench bench = WithRear((Parameter.SpeedJumpMargin, 10));
        bench.Mode = SteeringMode.Crab;
        bench.Steer(0.8).Speed = 6;

        Assert.Equal(0.72, bench.Tick(10).Status.CommandedAngle, 9);
        Assert.Equal(0.72, bench.Status.CommandedRearAngle, 9);
    }

    [Fact]
    public void In_transition_the_lateral_limit_comes_before_arriving_together()
    {
        Bench bench = WithRear((Parameter.SpeedJumpMargin, 10), (Parameter.RearMaxSteeringRate, 0.05)).Steer(0.8);
        bench.Mode = SteeringMode.Crab;
        bench.Tick().Speed = 6;

        Assert.Equal(0.7, bench.Tick(10).Status.CommandedAngle, 9);
        Assert.Equal(0.011, bench.Status.CommandedRearAngle, 9);
    }

    // 0.045 rad is 72 counts.
    [Theory]
    [InlineData(71, SteeringMode.Ackermann)]
    [InlineData(73, SteeringMode.Transition)]
    [InlineData(-73, SteeringMode.Transition)]
    public void A_rear_axle_arrives_at_centre_only_well_inside_its_tolerance(int counts, SteeringMode mode)
    {
        Bench bench = WithRear();
        (bench.Mode, bench.RearRaw) = (SteeringMode.Crab, Bench.CentreRaw + counts);
        bench.Tick(5).Mode = SteeringMode.Ackermann;

        Assert.Equal(mode, bench.Tick(5).Status.Mode);
    }

    // 0.05 rad is 80 counts.
    [Theory]
    [InlineData(79, 500, Fault.None)]
    [InlineData(81, 25, Fault.None)]
    [InlineData(81, 26, Fault.RearOffCentre)]
    [InlineData(-81, 26, Fault.RearOffCentre)]
    public void A_rear_axle_off_centre_in_ackermann_mode_trips(int counts, int samples, Fault fault)
    {
        Bench bench = WithRear();
        bench.RearRaw = Bench.CentreRaw + counts;

        // The mode is checked after the supervisor has run.
        bench.Tick(samples).RearRaw = null;
        bench.Tick().ExpectOutcome(fault);
    }

    [Fact]
    public void A_transition_whose_wheels_stop_short_times_out()
    {
        Bench bench = WithRear().Steer(0.08);
        (bench.RearRaw, bench.Mode) = (Bench.CentreRaw, SteeringMode.Crab);

        bench.Tick(10 + 149).ExpectArmed().Tick(3).ExpectFault(Fault.TransitionTimeout).Enable = false;
        bench.Tick(3).ExpectRefusal(Refusal.None);
    }

    [Fact]
    public void A_rear_axle_at_centre_ends_the_transition_in_the_tick_that_arms()
        => Assert.Equal(SteeringMode.Ackermann, Bench.Armed((Parameter.RearSteering, 1)).Status.Mode);

    [Fact]
    public void A_rear_axle_left_turned_is_centred_on_arming()
    {
        Bench bench = new Bench((Parameter.RearSteering, 1)) { RearRaw = Bench.Raw(0.4) }.Tick(100).Arm();
        bench.RearRaw = null;
        Assert.Equal(0.4, bench.Status.CommandedRearAngle, 9);
        Assert.Equal(SteeringMode.Transition, bench.Status.Mode);

        Assert.Equal(SteeringMode.Ackermann, bench.Tick(52).ExpectArmed().Status.Mode);
    }

    [Fact]
    public void The_estimate_follows_a_lagging_rear_axle_through_a_transition_under_way()
    {
        var vehicle = new ParameterSet { [Parameter.RearSteering] = 1, [Parameter.RearActuatorLag] = 0.8 };
        var simulation = new TugSimulation(new() { Vehicle = vehicle });
        simulation.Autonomy.Enable = true;
        simulation.Run(1);
        simulation.Tug.TargetSpeed = 0.45;
        simulation.Run(1);
        (simulation.Autonomy.Mode, simulation.Autonomy.Steering) = (SteeringMode.Crab, 0.7);
        simulation.Run(10);

        Assert.Equal(SteeringMode.Crab, simulation.Status.Mode);
        Assert.InRange(simulation.Tug.Heading, 0.05, 0.2);
        Assert.Equal(simulation.Tug.Heading, simulation.Status.Pose.Heading, 0.005);
        Assert.Equal(simulation.Tug.Y, simulation.Status.Pose.Y, 0.03);
    }

    private static Bench WithRear(params (Parameter, double)[] changes)
        => Bench.Armed([(Parameter.RearSteering, 1), .. changes]).Tick(2);
}
