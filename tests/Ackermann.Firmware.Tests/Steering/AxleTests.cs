namespace Ackermann.Firmware.Tests;

/// <summary>One axle, whose wheels stay wherever a test puts them.</summary>
public class AxleTests
{
    private const long LongUs = 10_000_000;

    private readonly AlarmPanel _panel = new();
    private readonly SimulatedAxle _pot = new();
    private readonly RecordingServo _servo = new();
    private readonly TickShare _share = new();
    private readonly Axle _axle;
    private long _nowUs;

    public AxleTests() => _axle = new Axle(new SteeringAxle(_servo, _pot), AxleKeys.Front, _panel, _share);

    public static TheoryData<int> Sides => [1, -1];

    // 0.3 rad is 33 counts, and 0.31 rad is 34.
    [Fact]
    public void The_servo_hears_only_of_changes()
    {
        PowerUpAt(0.3);
        Send(0.301);
        Send(0.31);
        _axle.PowerUp();
        _axle.PowerDown();
        _axle.PowerDown();

        Assert.Equal([1335, 1330, null], _servo.Pulses);
    }

    [Theory]
    [InlineData(Parameter.MaxSteeringAngle, 0.7, false)]
    [InlineData(Parameter.ServoInverted, 0, false)]
    [InlineData(Parameter.ServoCentreUs, 1520, false)]
    [InlineData(Parameter.ServoCountUs, 4, false)]
    [InlineData(Parameter.MaxSteeringRate, 0.3, true)]
    public void Only_a_new_scale_ends_the_pulses(Parameter name, double value, bool staysPowered)
    {
        PowerUpAt(0.3);
        Configure((name, value));

        Assert.Equal((staysPowered, staysPowered ? 1335 : null), (_axle.IsPowered, _servo.Pulses[^1]));
    }

    [Fact]
    public void An_axle_that_is_no_longer_fitted_gets_no_pulses()
    {
        PowerUpAt(0.3);
        _axle.Configure(Bench.Parameters(), isFitted: false);

        Assert.Null(_servo.Pulses[^1]);
    }

    [Theory]
    [InlineData(0.3, 0.1)]
    [InlineData(0.3, 0.5)]
    [InlineData(-0.3, -0.1)]
    [InlineData(-0.3, -0.5)]
    public void Under_new_parameters_the_wheels_are_expected_at_the_held_command(double held, double wheels)
    {
        PowerUpAt(held);
        Configure((Parameter.ActuatorDelay, 0.5));

        Read(wheels, ticks: 25, isArmed: false);
        Assert.Equal(Fault.None, _axle.Monitor.Alarm.Cause);
        Read(wheels, isArmed: false);
        Assert.Equal(Fault.Servo, _axle.Monitor.Alarm.Cause);
    }

    // The tolerance and 15% of the angle make 0.175 rad.
    [Theory]
    [InlineData(1, 0, Fault.None)]
    [InlineData(-1, 0, Fault.None)]
    [InlineData(1, 0.001, Fault.Servo)]
    [InlineData(-1, 0.001, Fault.Servo)]
    public void Wheels_may_stop_short_by_their_gain_only_with_the_pulse_at_a_limit(int side, double room, Fault fault)
    {
        PowerUpAt(0.5 * side, (Parameter.PotJumpMargin, 1));
        _axle.Actuate(Math.Abs(_axle.Output) + room, Bench.TickUs);
        Read(0.35 * side, ticks: 30, isArmed: false);

        Assert.Equal(fault, _axle.Monitor.Alarm.Cause);
    }

    // The limit is 0.5 rad, unless it is wider than the lock.
    [Theory]
    [InlineData(0.3, 0.3, 0.05, 0.5, 0.35, 0.05)]
    [InlineData(0.48, 0.48, 0.05, 0.5, 0.5, 0.02)]
    [InlineData(0.85, 0.85, 0.05, 1.2, 0.8762, 0.0262)]
    [InlineData(0.6, 0.6, 0.05, 0.5, 0.6, 0)] // The command is still on its way back inside.
    [InlineData(0.7, 0.6, 0.05, 0.5, 0.6, 0)]
    [InlineData(0.45, 0.6, -0.05, 0.5, 0.5, -0.05)] // A pulse that is inside already stays inside.
    public void The_pulse_is_the_command_and_as_much_of_the_trim_as_the_limit_allows(
        double from, double commanded, double trim, double limit, double output, double kept)
    {
        foreach (int side in new[] { 1, -1 })
        {
            PowerUpAt(0);
            Send(from * side);
            _axle.Command(commanded * side);
            _axle.Trim.Angle = trim * side;
            _axle.Actuate(limit, LongUs);

            Assert.Equal(output * side, _axle.Output, 1e-9);
            Assert.Equal(kept * side, _axle.Trim.Angle, 1e-9);
            _axle.PowerDown();
        }
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void The_trim_reaches_the_pulse_no_faster_than_the_rate(int side)
    {
        PowerUpAt(0);
        _axle.Trim.Angle = 0.05 * side;
        _axle.Actuate(_axle.Lock, Bench.TickUs);

        Assert.Equal(0.01 * side, _axle.Output, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void A_trim_that_cannot_be_renewed_keeps_only_what_was_sent(int side)
    {
        PowerUpAt(0);
        _axle.Trim.Angle = 0.03 * side;
        _axle.Actuate(_axle.Lock, Bench.TickUs);
        Read(0, ServoResponse.TicksPerMean, isArmed: false);

        Assert.Equal(0.01 * side, _axle.Trim.Angle, 1e-9);
    }

    // The bound is 0.09 rad and 15% of the angle.
    [Theory]
    [InlineData(true, false, 0, -0.135)]
    [InlineData(true, true, 0.5, -0.135)]
    [InlineData(true, true, 0, 0)]
    [InlineData(false, false, 0.5, 0)]
    public void Wheels_past_the_command_are_trimmed_back_only_while_armed_and_able_to_turn(
        bool isArmed, bool isScrubbing, double restShare, double trim)
    {
        PowerUpAt(0.3, (Parameter.ActuatorRestShare, restShare));
        for (int tick = 0; tick < 100; tick++)
        {
            Read(0.33, ticks: 1, isArmed, isScrubbing);
            _axle.Actuate(_axle.Lock, Bench.TickUs);
        }

        Assert.Equal(trim, _axle.Trim.Angle, 1e-9);
    }

    [Theory]
    [InlineData(0.3, 0.7, true, 1)]
    [InlineData(-0.3, -0.7, true, 1)]
    [InlineData(0.3, 0.7, false, 0)]
    [InlineData(0.6, 0.2, true, 1)]
    public void Armed_wheels_that_stay_put_stall_in_four_means(
        double wheels, double commanded, bool isArmed, int alarms)
    {
        PowerUpAt(wheels, (Parameter.ActuatorRate, 10));
        Send(commanded);

        Read(wheels, ticks: 19, isArmed);
        Assert.Equal(0, _panel.Raised);
        Read(wheels, ticks: 1, isArmed);
        Assert.Equal(alarms, _panel.Raised);
    }

    [Fact]
    public void A_stall_is_forgotten_once_nothing_is_asked_of_the_wheels()
    {
        PowerUpAt(0, (Parameter.ServoTimeout, 5));
        Send(0.4);
        Read(0, ticks: 50);
        Assert.Equal(1, _panel.Raised);

        Read(0, ticks: 5, isArmed: false);
        Assert.Equal(0, _panel.Raised);
    }

    [Fact]
    public void Powering_down_drops_the_trim_and_the_servos_alarms()
    {
        PowerUpAt(0);
        Send(0.4);
        Read(0, ticks: 50);
        Assert.Equal(2, _panel.Raised);
        Assert.True(_axle.Trim.Angle > 0);

        _axle.PowerDown();
        Assert.Equal((0, 0, 0), (_panel.Raised, _axle.Trim.Angle, _axle.Commanded));
    }

    // The known deadband keeps the trim awake, and its largest step is 0.03 rad.
    [Theory]
    [InlineData(false, 0.03)]
    [InlineData(true, 0)]
    public void Means_that_come_in_a_busy_tick_wait_for_the_next_unless_the_servo_restarts(bool restarts, double trim)
    {
        PowerUpAt(0, (Parameter.ActuatorDeadband, 0.02), (Parameter.ActuatorRate, 10));
        Send(0.1);
        _share.Configure(isRationed: true);
        _share.Begin(hasNewSpeed: true);
        Read(0, ServoResponse.TicksPerMean);
        Assert.Equal(0, _axle.Trim.Angle);
        if (restarts)
        {
            _axle.PowerDown();
            _axle.PowerUp();
            Send(0.1);
        }

        _share.Begin(hasNewSpeed: false);
        Read(0);
        Assert.Equal(trim, _axle.Trim.Angle, 1e-9);
    }

    // A sample may move by the margin of 0.08 rad and a tick's 0.012 rad, and by as much again while it is driven.
    [Theory]
    [InlineData(true, 0.1)]
    [InlineData(false, 0)]
    public void Only_a_powered_servo_explains_a_larger_step_of_the_pot(bool isPowered, double measured)
    {
        PowerUpAt(0);
        Send(0.4);
        Read(0);
        if (!isPowered)
        {
            _axle.PowerDown();
        }

        Read(0.1);
        Assert.Equal(measured, _axle.Pot.Angle, 1e-9);
    }

    [Theory]
    [InlineData(1_000_000, 0.01)]
    [InlineData(1_000_001, 0)]
    public void A_jog_moves_the_bare_servo_up_to_the_last_microsecond_of_its_time(long nowUs, double output)
    {
        var jog = new Jog();
        jog.Configure(new ParameterSet { [Parameter.JogTimeout] = 1 });
        PowerUpAt(0);
        _axle.Trim.Angle = -0.05;
        jog.Start(_axle, 0.3, nowUs: 0);
        jog.Update(isAllowed: true, nowUs, Bench.TickUs);

        Assert.Equal(output, _axle.Output, 1e-9);
    }

    // 512 bits of speed are 0.6 m/s.
    [Theory]
    [InlineData(511, false)]
    [InlineData(512, true)]
    public void A_tug_that_cannot_steer_at_rest_is_trimmed_once_its_tyres_no_longer_scrub(int bits, bool isTrimmed)
    {
        Bench bench = Bench.Armed((Parameter.ActuatorRestShare, 0), (Parameter.SpeedFactor, 0.6 / 512));
        bench.Reach(bits * Bench.SpeedPerBit).FrontRaw = Bench.Raw(0.02);

        Assert.Equal(isTrimmed, bench.Tick(40).ExpectArmed().Status.Counts != 0);
    }

    [Fact]
    public void The_rear_pot_has_faults_of_its_own()
    {
        Bench bench = Bench.Armed((Parameter.RearSteering, 1));
        bench.RearRaw = 0;

        bench.Tick(5).ExpectFault(Fault.RearPotOpen);
    }

    private void Configure(params (Parameter, double)[] changes)
        => _axle.Configure(Bench.Parameters(changes), isFitted: true);

    private void PowerUpAt(double wheels, params (Parameter, double)[] changes)
    {
        Configure(changes);
        Read(wheels);
        _axle.PowerUp();
    }

    /// <summary>Takes the command and the pulse straight to an angle.</summary>
    private void Send(double angle)
    {
        _axle.Command(angle);
        _axle.Actuate(_axle.Lock, LongUs);
    }

    private void Read(double wheels, int ticks = 1, bool isArmed = true, bool isScrubbing = false)
    {
        _pot.PotRaw = Bench.Raw(wheels);
        for (int tick = 0; tick < ticks; tick++)
        {
            _axle.Read(_nowUs += Bench.TickUs, speed: isScrubbing ? 0 : WearExcuse.ScrubbingSpeed, isArmed);
        }
    }

    private sealed class RecordingServo : IServoOutput
    {
        /// <summary>Microseconds, or null for silence.</summary>
        public List<int?> Pulses { get; } = [];

        public void Write(int pulseUs) => Pulses.Add(pulseUs);

        public void Silence() => Pulses.Add(null);
    }
}
