namespace Ackermann.Firmware.Tests;

/// <summary>Each rule of wear and failure on its limit, for wheels that fall short to the left and right.</summary>
public class ServoMonitorTests
{
    private const double Tolerance = 0.125;

    // Outside the tolerance, but not by 15% of the angle.
    private static readonly Wheels Behind = new() { Expected = 0.5, Error = 0.1875 };
    private static readonly Wheels FarBehind = Behind with { Error = 0.25 };
    private static readonly Wheels Fleeing = FarBehind with { Rate = -0.5 };
    private static readonly Wheels Scrubbing = FarBehind with { IsScrubbing = true, Rate = 0.5 };

    // Knocked towards the command by 0.0625 rad in two ticks.
    private static readonly Wheels Struck = FarBehind with { Error = Tolerance, Rate = 1.5625 };

    [Theory]
    [InlineData(0.4, 0.1, false)]
    [InlineData(0.41, 0.1, true)]
    [InlineData(0.41, 0, false)]
    [InlineData(0.41, -0.1, false)]
    public void An_end_stop_holds_wheels_back_beyond_80_percent_of_the_lock(double angle, double error, bool mayBe)
        => OnBothSides(
            rig => Assert.Equal(mayBe, rig.MayBeAtEndStop(angle, error)), (Parameter.MaxSteeringAngle, 0.5));

    [Theory]
    [InlineData(0.5, true, true)]
    [InlineData(0.5, false, false)]
    [InlineData(0.14, true, false)]
    [InlineData(-0.5, true, false)]
    public void A_pulse_at_its_limit_excuses_only_wheels_that_stop_short_on_that_side(
        double expected, bool isAtLimit, bool isAccepted)
    {
        var wheels = new Wheels { Expected = expected, Error = 0.14, IsAtLimit = isAtLimit };

        OnBothSides(rig => Assert.Equal(isAccepted, rig.Accepts(wheels)));
    }

    [Theory]
    [InlineData(0.5, 0.4, 0.41, false)]
    [InlineData(0.5, 0.41, 0, true)]
    [InlineData(0, 0.1, 0, false)]
    [InlineData(0, 0.11, 0, true)]
    [InlineData(0, 0.03, 0.03, false)]
    [InlineData(0, 0.031, 0.031, true)]
    [InlineData(0, 0, 0.2, false)]
    [InlineData(0, 0.031, 0.03, false)]
    [InlineData(0, 0.03, 0.031, false)]
    public void Under_way_a_wrong_gain_is_excused_for_wheels_that_plainly_move_at_80_percent_of_the_healthy_rate(
        double healthyRate, double rate, double meanRate, bool isAccepted)
    {
        Wheels wheels = Behind with { HealthyRate = healthyRate, Rate = rate, MeanRate = meanRate };

        OnBothSides(rig => Assert.Equal(isAccepted, rig.Accepts(wheels)), (Parameter.ActuatorRestShare, 0));
    }

    [Theory]
    [InlineData(0.21, 0.21, true)]
    [InlineData(0.2, 0.21, false)]
    [InlineData(0.21, 0.2, false)]
    public void At_rest_a_wrong_gain_is_excused_for_wheels_that_keep_up_with_a_slow_command(
        double rate, double meanRate, bool isAccepted)
    {
        Wheels wheels = Behind with { IsScrubbing = true, HealthyRate = 0.25, Rate = rate, MeanRate = meanRate };

        OnBothSides(rig => Assert.Equal(isAccepted, rig.Accepts(wheels)));
    }

    // The actuator's rate is 0.6 rad/s.
    [Theory]
    [InlineData(0.5, 0.3, 0.3, false)]
    [InlineData(0.5, 0.31, 0, true)]
    [InlineData(0.5, 0, 0.31, true)]
    [InlineData(0, -0.2, -0.2, false)]
    [InlineData(0, -0.2, -0.19, true)]
    [InlineData(0, -0.19, -0.2, true)]
    public void At_rest_wheels_must_beat_their_share_of_the_rate_or_with_no_share_must_not_flee(
        double share, double rate, double meanRate, bool isAccepted)
    {
        Wheels wheels = Behind with { IsScrubbing = true, HealthyRate = 0.5, Rate = rate, MeanRate = meanRate };

        OnBothSides(rig => Assert.Equal(isAccepted, rig.Accepts(wheels)), (Parameter.ActuatorRestShare, share));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Moving_wheels_may_lose_more_than_a_wrong_gain_explains_only_while_they_scrub(bool isScrubbing)
        => OnBothSides(
            rig => Assert.Equal(isScrubbing, rig.Accepts(FarBehind with { IsScrubbing = isScrubbing, Rate = 0.5 })));

    [Theory]
    [InlineData(true, 0.1, 0.29, 0.29, true)]
    [InlineData(true, 0.1, 0.3, 0.29, false)]
    [InlineData(true, 0.1, 0.29, 0.3, false)]
    [InlineData(true, 0, 0.29, 0.29, false)]
    [InlineData(false, 0.1, 0.29, 0.29, false)]
    public void Only_wheels_that_crawl_at_rest_earn_back_what_they_lost_in_their_play(
        bool isScrubbing, double share, double rate, double meanRate, bool isAccepted)
    {
        Wheels crawling = FarBehind with { IsScrubbing = isScrubbing, Rate = rate, MeanRate = meanRate };

        OnBothSides(
            rig => Assert.Equal(isAccepted, rig.Watch(FarBehind).Watch(crawling, 10).Accepts(crawling)),
            (Parameter.ActuatorRestShare, share));
    }

    [Theory]
    [InlineData(-0.21, 10, Fault.None)]
    [InlineData(-0.21, 11, Fault.Servo)]
    [InlineData(-0.2, 20, Fault.None)]
    public void A_runaway_is_eleven_ticks_of_fleeing_at_over_a_fifth_of_a_radian_a_second(
        double rate, int ticks, Fault fault)
        => OnBothSides(rig => Assert.Equal(fault, rig.Watch(Fleeing with { Rate = rate }, ticks).Fault));

    [Theory]
    [InlineData(0, Tolerance, Fault.None)]
    [InlineData(0, 0.126, Fault.Servo)]
    [InlineData(1, 0.15, Fault.None)]
    [InlineData(1, 0.151, Fault.Servo)]
    public void A_runaway_must_be_beyond_both_the_tolerance_and_a_wrong_gain(double expected, double error, Fault fault)
        => OnBothSides(
            rig => Assert.Equal(fault, rig.Watch(Fleeing with { Expected = expected, Error = error }, 11).Fault));

    [Theory]
    [InlineData(0.05 * Tolerance, Fault.None)]
    [InlineData(0.051 * Tolerance, Fault.Servo)]
    public void Flight_counts_from_a_twentieth_of_the_tolerance(double error, Fault fault)
        => OnBothSides(rig => Assert.Equal(fault, rig.Watch(Fleeing with { Error = error }, 10).Watch(Fleeing).Fault));

    // The wheels are ahead of a healthy actuator's, and as fast.
    [Theory]
    [InlineData(Tolerance, -0.12, 0, Fault.Servo)]
    [InlineData(Tolerance, -0.12, -0.5, Fault.None)]
    [InlineData(Tolerance, -Tolerance, 0, Fault.None)]
    [InlineData(Tolerance, 0, 0, Fault.None)]
    [InlineData(0.126, 0, 0, Fault.Servo)]
    [InlineData(0.25, -0.12, -0.5, Fault.Servo)]
    public void Wheels_that_move_with_a_healthy_actuator_flee_once_they_outrun_the_command_or_are_far_out(
        double error, double wayLeft, double commandRate, Fault fault)
    {
        Wheels ahead = Fleeing with { Error = error, HealthyRate = -0.5, WayLeft = wayLeft, CommandRate = commandRate };

        OnBothSides(rig => Assert.Equal(fault, rig.Watch(ahead, 10).Watch(Fleeing).Fault));
    }

    // Only a rate of over 1.2 rad/s is a blow.
    [Theory]
    [InlineData(1.2, 0.1, 11)]
    [InlineData(1.25, 0.1, 20)]
    [InlineData(1.25, 0, 20)]
    [InlineData(1.25, -0.05, 20)]
    public void Struck_wheels_may_spring_back_for_twenty_ticks_wherever_the_blow_left_them(
        double rate, double error, int ticks) => OnBothSides(rig =>
    {
        rig.Watch(FarBehind with { Rate = rate, Error = error });
        Wheels back = Fleeing with { Expected = 0.7 - error };

        Assert.Equal(Fault.None, rig.Watch(back, ticks - 1).Fault);
        Assert.Equal(Fault.Servo, rig.Watch(back).Fault);
    });

    // The blow came from an error of 0.1875 rad.
    [Theory]
    [InlineData(0.25, Fault.None)]
    [InlineData(0.251, Fault.Servo)]
    public void Struck_wheels_run_away_once_they_are_half_the_tolerance_beyond_where_they_were(
        double error, Fault fault)
        => OnBothSides(rig => Assert.Equal(fault, rig.Watch(Struck).Watch(Fleeing with { Error = error }, 11).Fault));

    [Theory]
    [InlineData(14, Fault.None)]
    [InlineData(15, Fault.Servo)]
    public void A_blow_after_the_last_ones_rebound_has_its_own_place_to_spring_back_to(int ticksBetween, Fault fault)
        => OnBothSides(rig =>
        {
            rig.Watch(Struck).Watch(default, ticksBetween).Watch(Struck with { Error = 0.0625 });

            Assert.Equal(fault, rig.Watch(Fleeing, 11).Fault);
        });

    [Theory]
    [InlineData(1.5625, 9, Fault.None)]
    [InlineData(1.5625, 10, Fault.Servo)]
    [InlineData(-1.5625, 0, Fault.Servo)]
    public void Only_a_second_blow_from_the_other_side_starts_the_count_of_a_flight_again(
        double firstRate, int ticksBetween, Fault fault) => OnBothSides(rig =>
    {
        Wheels fleeing = Fleeing with { Error = 0.1 };
        rig.Watch(new Wheels { Expected = 0.5, Rate = firstRate }).Watch(default, ticksBetween);

        Assert.Equal(fault, rig.Watch(fleeing, 10).Watch(Fleeing with { Error = 0.375, Rate = -3 }).Fault);
    });

    [Theory]
    [InlineData(-1.25, -0.031, Fault.Servo)]
    [InlineData(-1.25, -0.03, Fault.None)]
    [InlineData(-1.2, -0.031, Fault.None)]
    [InlineData(1.25, -0.031, Fault.None)]
    public void Wheels_that_were_knocked_away_flee_if_they_go_on_at_all(double blow, double rate, Fault fault)
        => OnBothSides(rig =>
        {
            rig.Watch(Behind with { Rate = blow }).Watch(Fleeing with { Error = 0.375, Rate = rate }, 11);

            Assert.Equal(fault, rig.Fault);
        });

    [Fact]
    public void Twenty_ticks_after_a_blow_a_slow_drift_is_no_flight() => OnBothSides(rig =>
    {
        rig.Watch(Behind with { Rate = -1.25 }).Watch(default, 19);

        Assert.Equal(Fault.None, rig.Watch(Fleeing with { Rate = -0.2 }, 11).Fault);
    });

    // The blow came from an error of 0.3 rad.
    [Theory]
    [InlineData(0.36, Fault.None)]
    [InlineData(0.37, Fault.Servo)]
    public void A_rebound_as_fast_as_the_blow_is_a_runaway_only_beyond_where_the_wheels_were(double error, Fault fault)
        => OnBothSides(rig =>
        {
            rig.Watch(FarBehind with { Rate = 1.25 }).Watch(Fleeing with { Error = 0.1, Rate = -1.25 }, 10);

            Assert.Equal(fault, rig.Watch(Fleeing with { Error = error, Rate = -1.25 }).Fault);
        });

    [Fact]
    public void A_fast_rebound_hides_no_error_of_wheels_that_were_in_place() => OnBothSides(rig =>
    {
        rig.Watch(FarBehind with { Rate = -6.25 }).Watch(FarBehind, 3).Watch(Behind with { Error = 0.1, Rate = 3.75 });

        Assert.True(rig.Accepts(Behind with { Error = 0.02 }));
    });

    // The blow moves them by 0.1 rad. The tolerance and a wrong gain then explain a lag of 0.2 rad.
    [Theory]
    [InlineData(0.199, true)]
    [InlineData(0.201, false)]
    public void A_blow_hides_as_much_as_it_moved_the_wheels(double lag, bool isAccepted) => OnBothSides(rig =>
    {
        Wheels nearer = Behind with { Error = lag - 0.1 };
        rig.Watch(Behind with { Error = lag }, 5).Watch(nearer with { Rate = 2.5 });

        Assert.Equal(isAccepted, rig.Accepts(nearer));
    });

    [Fact]
    public void To_spring_back_from_a_blow_earns_scrubbing_wheels_no_excuse() => OnBothSides(
        rig => Assert.False(rig.Watch(Scrubbing with { Rate = -2.5 }).Accepts(Scrubbing)));

    // The wheels were 0.25 rad behind, and the blow brings them to 0.125 rad.
    [Theory]
    [InlineData(true, 0.09, false)]
    [InlineData(true, 0.1, true)]
    [InlineData(false, -0.1, true)]
    public void A_blow_does_not_mend_wheels_that_were_astray_unless_they_go_on_by_themselves(
        bool wasAstray, double rate, bool isAccepted) => OnBothSides(rig =>
    {
        Wheels nearer = FarBehind with { Error = Tolerance };

        Assert.Equal(!wasAstray, rig.Watch(FarBehind, wasAstray ? 5 : 0).Accepts(nearer with { Rate = 3.125 }));
        Assert.Equal(isAccepted, rig.Accepts(nearer with { Rate = rate }));
        Assert.True(rig.Watch(nearer with { Rate = 0.1 }, 18).Watch(FarBehind).Accepts(nearer));
    });

    [Fact]
    public void A_blow_away_from_the_command_counts_for_as_long_as_it_lasts()
        => OnBothSides(rig => Assert.False(rig.Watch(FarBehind with { Rate = -5 }).Accepts(FarBehind)));

    // At 0.3 m/s the rate must be half of the 0.48 rad/s that is needed under way.
    [Theory]
    [InlineData(0.3, 0.25, 0, true)]
    [InlineData(0.3, 0, 0.25, true)]
    [InlineData(0.3, 0.24, 0.24, false)]
    [InlineData(0.6, 0.49, 0, true)]
    [InlineData(0.6, 0.2, 0.49, true)]
    [InlineData(0.6, 0, 0.49, false)]
    [InlineData(0.6, 0.48, 0.48, false)]
    public void What_was_lost_at_rest_must_be_made_up_faster_as_the_tug_gains_speed(
        double speed, double rate, double meanRate, bool isAccepted)
    {
        Wheels wheels = Scrubbing with { CreepSpeed = speed, Rate = rate, MeanRate = meanRate };

        OnBothSides(
            rig => Assert.Equal(isAccepted, rig.Watch(Scrubbing).Accepts(wheels)), (Parameter.ActuatorRestShare, 0.1));
    }

    // The wheels have 0.125 rad of excuse to spare, and the least rate at rest is 0.3 rad/s.
    [Theory]
    [InlineData(0.6, 0.3, 13, true)]
    [InlineData(0.6, 0.29, 12, true)]
    [InlineData(0.6, 0.29, 13, false)]
    [InlineData(0, 0.21, 12, true)]
    [InlineData(0, 0.21, 13, false)]
    [InlineData(0, 0.19, 1, false)]
    public void Wheels_that_slow_down_lose_their_excuse_by_degrees_and_all_at_once_if_they_falter_at_rest(
        double speed, double rate, int ticks, bool keepsIt) => OnBothSides(rig =>
    {
        rig.Watch(Scrubbing).Watch(Scrubbing with { CreepSpeed = speed, Rate = rate, MeanRate = rate }, ticks);

        Assert.Equal(keepsIt, rig.Accepts(Scrubbing));
    });

    [Theory]
    [InlineData(0, 1.21, true)]
    [InlineData(0, 1.2, false)]
    [InlineData(0.5, 1.21, true)]
    [InlineData(0.5, 1.2, false)]
    public void A_kerb_costs_scrubbing_wheels_no_excuse(double share, double blow, bool keepsIt) => OnBothSides(
        rig =>
        {
            Wheels springingBack = Scrubbing with { Rate = -0.21, MeanRate = -0.21 };
            rig.Watch(Scrubbing).Watch(Scrubbing with { Rate = blow, Error = 0.15 }).Watch(springingBack, 3);

            Assert.Equal(keepsIt, rig.Accepts(Scrubbing));
        },
        (Parameter.ActuatorRestShare, share));

    private static void OnBothSides(Action<Rig> check, params (Parameter, double)[] changes)
    {
        ParameterSet parameters = Bench.Parameters([(Parameter.ServoTolerance, Tolerance), .. changes]);
        check(new Rig(parameters, isMirrored: false));
        check(new Rig(parameters, isMirrored: true));
    }

    /// <summary>What a <see cref="ServoResponse"/> says in one tick, in radians and rad/s.</summary>
    private readonly record struct Wheels(
        double Expected,
        double Error,
        double WayLeft,
        double Rate,
        double MeanRate,
        double HealthyRate,
        double CommandRate,
        bool IsScrubbing,
        double CreepSpeed,
        bool IsAtLimit);

    private sealed class Rig
    {
        private readonly ServoResponse _response = new();
        private readonly ServoMonitor _monitor;
        private readonly PotSensor _pot;
        private readonly bool _isMirrored;

        public Rig(ParameterSet parameters, bool isMirrored)
        {
            var panel = new AlarmPanel();
            _isMirrored = isMirrored;
            _pot = new PotSensor(new SimulatedAxle(), panel, Fault.PotOpen) { IsGood = true };
            _monitor = new ServoMonitor(_response, panel, Fault.Servo);
            _monitor.Configure(parameters, AxleKeys.Front);
            _response.Configure(parameters, AxleKeys.Front);
        }

        public Fault Fault => _monitor.Alarm.Cause;

        public bool MayBeAtEndStop(double angle, double error)
        {
            _response.Error = Sided(error);
            return _monitor.MayBeAtEndStop(Sided(angle));
        }

        /// <summary>Whether one more tick of these wheels adds nothing to the alarm's score.</summary>
        public bool Accepts(Wheels wheels)
        {
            int score = _monitor.Alarm.Score;
            Watch(wheels);
            return _monitor.Alarm.Score <= score;
        }

        public Rig Watch(Wheels wheels, int ticks = 1)
        {
            _response.Restart(0, 0);
            _response.Update(Sided(wheels.CommandRate) * ControlLoop.Period, 0, 0);
            _response.Expected.Angle = Sided(wheels.Expected);
            _response.Expected.Step = Sided(wheels.HealthyRate) * ControlLoop.Period;
            _response.Error = Sided(wheels.Error);
            _response.WayLeft = Sided(wheels.WayLeft);
            _response.Rate = Sided(wheels.Rate);
            _response.MeanRate = Sided(wheels.MeanRate);
            _pot.Angle = Sided(wheels.Expected - wheels.Error);
            double speed = wheels.IsScrubbing ? wheels.CreepSpeed : WearExcuse.ScrubbingSpeed;
            for (int tick = 0; tick < ticks; tick++)
            {
                if (_monitor.FindsError(_pot))
                {
                    _monitor.Judge(_pot.Angle, speed, wheels.IsAtLimit);
                }
            }

            return this;
        }

        // A subtraction, since the response's differences are never a negative zero.
        private double Sided(double value) => _isMirrored ? 0 - value : value;
    }
}
