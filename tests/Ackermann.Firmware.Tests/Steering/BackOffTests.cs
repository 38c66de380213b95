namespace Ackermann.Firmware.Tests;

/// <summary>A held command and a raised alarm, with the pot's angle set by hand. Each test runs to each side.</summary>
public class BackOffTests
{
    private const double Held = 0.3;
    private const double Step = 0.004;

    // The tick that finds the wheels, and a second more.
    private const int Wait = 51;

    [Fact]
    public void After_a_second_the_command_goes_back_to_the_wheels_at_a_fifth_of_a_radian_a_second()
        => OnBothSides(rig =>
        {
            rig.Tick(Wait).Expect(Held).Tick().Expect(Held - Step).Tick(9).Expect(Held - (10 * Step));
            rig.Tick(100).Expect(0);
        });

    [Fact]
    public void The_second_starts_again_after_a_tick_that_is_not_allowed()
        => OnBothSides(rig => rig.Tick(30).Pause().Tick(Wait).Expect(Held).Tick().Expect(Held - Step));

    [Fact]
    public void The_second_starts_again_after_a_change_of_parameters()
        => OnBothSides(rig => rig.Tick(30).Configure().Tick(Wait).Expect(Held).Tick().Expect(Held - Step));

    // A quarter of each sample reaches the smoothed angle.
    [Theory]
    [InlineData(0.04, Held - Step)]
    [InlineData(0.041, Held)]
    public void The_second_starts_again_when_the_wheels_give_by_over_a_hundredth(double sample, double command)
        => OnBothSides(rig => rig.Tick(10).At(sample).Tick().At(0).Tick(Wait - 10).Expect(command));

    [Fact]
    public void Small_movements_add_up_until_the_last_tick_of_the_second()
        => OnBothSides(rig => rig.Tick().At(0.008).Tick(Wait - 2).At(0.024).Tick(2).Expect(Held));

    [Fact]
    public void The_command_goes_to_where_the_wheels_stood_at_the_end_of_the_second()
        => OnBothSides(rig => rig.Tick().At(0.008).Tick(Wait + 80).Expect(0.008));

    [Theory]
    [InlineData(0.02, Held - Step)]
    [InlineData(0.021, Held)]
    public void A_knock_ends_the_attempt(double sample, double command)
        => OnBothSides(rig => rig.Tick(Wait).At(sample).Tick().Expect(command));

    // The two samples bring the smoothed angle to -0.01 rad, or just beyond.
    [Theory]
    [InlineData(-0.028, Held - (3 * Step))]
    [InlineData(-0.029, Held - Step)]
    public void Wheels_that_go_with_the_pulse_by_over_a_hundredth_turn_the_command_round(double sample, double command)
        => OnBothSides(rig => rig.Tick(Wait + 1).At(-0.016).Tick().At(sample).Tick().Expect(command));

    [Theory]
    [InlineData(0, 0.05, 0.05 - Step)]
    [InlineData(0, 0.051, 0.051)]
    [InlineData(0.2, 0.24, 0.24 - Step)]
    [InlineData(0.2, 0.26, 0.26)]
    public void Within_half_the_tolerance_of_the_command_moving_wheels_are_no_response(
        double wheels, double held, double command)
        => OnBothSides(rig => rig.Hold(held).At(wheels).Pause(100).Tick(Wait)
            .At(wheels - 0.015).Pause(10).Tick().Expect(command));

    [Fact]
    public void After_a_response_it_tries_again_only_if_the_alarm_clears_and_comes_back() => OnBothSides(rig =>
    {
        rig.Tick(Wait + 10).At(-0.015).Tick(20);
        for (int tick = 0; tick < 2 * Wait; tick++)
        {
            rig.Tick().Expect(Held);
        }

        rig.Alarm.Clear();
        rig.Tick().Alarm.Raise(Fault.Servo);
        rig.Tick(Wait).Expect(Held).Tick().Expect(Held - Step);
    });

    [Fact]
    public void An_alarm_that_outlasts_an_attempt_brings_another()
        => OnBothSides(rig => rig.Tick(Wait + 80).Expect(0).At(0.015).Tick(3 * Wait).Expect(0.015));

    // The two samples bring the smoothed angle to 0.01 rad, or just beyond.
    [Theory]
    [InlineData(0.028, Held - (2 * Step))]
    [InlineData(0.029, Held - Step)]
    public void Wheels_that_make_for_the_held_command_by_over_half_the_tolerance_have_come_free(
        double sample, double command)
        => OnBothSides(rig => rig.Configure((Parameter.ServoTolerance, 0.02)).Tick(Wait)
            .At(0.016).Tick().At(sample).Tick().Expect(command));

    [Theory]
    [InlineData(0.009, Held - Step)]
    [InlineData(0.015, Held)]
    public void Coming_free_counts_from_where_the_wheels_stuck(double way, double command)
        => OnBothSides(rig => rig.Configure((Parameter.ServoTolerance, 0.02)).At(0.1).Pause(100).Tick(Wait)
            .At(0.1 + way).Pause(10).Tick().Expect(command));

    [Fact]
    public void Wheels_that_have_responded_have_not_come_free_when_they_follow_the_command_back()
        => OnBothSides(rig => rig.Configure((Parameter.ServoTolerance, 0.02)).Tick(Wait + 30)
            .At(-0.015).Tick(5).At(0).Tick().At(0.015).Tick(40).Expect(Held));

    // A slipped pot follows the command all the way, and the true wheels with it.
    [Theory]
    [InlineData(-0.029, 0)]
    [InlineData(-0.031, 0.04)]
    public void Near_the_wheels_the_command_goes_back_only_if_they_give_by_more_than_a_block_lets_them(
        double wheels, double command) => OnBothSides(rig =>
    {
        rig.Hold(0.04).Tick(Wait + 1).At(wheels / 2).Pause().At(wheels).Pause(30);

        rig.Tick(20).Expect(command);
    });

    [Fact]
    public void A_trim_goes_before_the_command_and_as_slowly() => OnBothSides(rig =>
    {
        rig.Hold(Held, trim: 0.102).Tick(Wait + 1).Expect(Held, trim: 0.102 - Step);
        rig.Tick(25).Expect(Held).Tick().Expect(Held - Step);
    });

    [Fact]
    public void Wheels_that_go_with_the_trim_keep_the_rest_of_it_until_the_alarm_clears_and_comes_back()
        => OnBothSides(rig =>
        {
            rig.Hold(Held, trim: 0.1).Tick(Wait + 5).At(-0.015).Pause(10).Tick(2 * Wait).Expect(Held, trim: 0.08);

            rig.Alarm.Clear();
            rig.Tick().Alarm.Raise(Fault.Servo);
            rig.Tick(Wait + 1).Expect(Held, trim: 0.08 - Step);
        });

    [Fact]
    public void A_command_that_is_already_at_the_wheels_still_loses_its_trim()
        => OnBothSides(rig => rig.Hold(0, trim: 0.1).Tick(Wait + 10).Expect(0, trim: 0.06));

    private static void OnBothSides(Action<Rig> check)
    {
        check(new Rig(side: 1));
        check(new Rig(side: -1));
    }

    private sealed class Rig
    {
        private readonly Axle _axle;
        private readonly BackOff _backOff;
        private readonly int _side;

        public Rig(int side)
        {
            _side = side;
            _axle = new Axle(new SimulatedBoard().Hal.Front, AxleKeys.Front, new AlarmPanel(), new TickShare());
            _backOff = new BackOff(_axle);
            _axle.Configure(Bench.Parameters(), isFitted: true);
            _axle.PowerUp();
            _axle.Pot.IsGood = true;
            Configure().Hold(Held).Alarm.Raise(Fault.Servo);
        }

        public Alarm Alarm => _axle.Monitor.Alarm;

        public Rig Configure(params (Parameter, double)[] changes)
        {
            _backOff.Configure(Bench.Parameters(changes));
            return this;
        }

        public Rig Hold(double command, double trim = 0)
        {
            (_axle.Commanded, _axle.Output) = (_side * command, _side * (command + trim));
            return this;
        }

        public Rig At(double wheels)
        {
            _axle.Pot.Angle = _side * wheels;
            return this;
        }

        public Rig Tick(int count = 1) => Update(count, isAllowed: true);

        public Rig Pause(int count = 1) => Update(count, isAllowed: false);

        public Rig Expect(double command, double trim = 0)
        {
            Assert.Equal(_side * command, _axle.Commanded, 1e-6);
            Assert.Equal(_side * (command + trim), _axle.Output, 1e-6);
            return this;
        }

        private Rig Update(int count, bool isAllowed)
        {
            for (int tick = 0; tick < count; tick++)
            {
                _backOff.Update(isAllowed);
            }

            return this;
        }
    }
}
