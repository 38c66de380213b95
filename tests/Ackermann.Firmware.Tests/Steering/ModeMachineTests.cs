namespace Ackermann.Firmware.Tests;

/// <summary>The modes on their own, with measured angles that a test sets exactly.</summary>
public class ModeMachineTests
{
    private const double Tolerance = 0.0625;
    private const double ChangeSpeed = 0.5;

    // The first bad sample starts the time, so these make 0.5 s and 3 s.
    private const int OffCentreTicks = 26;
    private const int OverdueTicks = 151;

    private readonly AlarmPanel _panel = new();
    private readonly Axle _rear;
    private readonly ModeMachine _modes;

    public ModeMachineTests()
    {
        Board board = new SimulatedBoard().Hal;
        var share = new TickShare();
        _rear = new Axle(board.Rear, AxleKeys.Rear, _panel, share);
        _modes = new ModeMachine(new Axle(board.Front, AxleKeys.Front, _panel, share), _rear, _panel);
        Configure(rearSteering: 1);
    }

    private Fault Raised => _panel.Raised == 0 ? Fault.None : _panel.FirstRaised().Cause;

    [Theory]
    [InlineData(1, SteeringMode.Crab)]
    [InlineData(0, SteeringMode.Ackermann)]
    public void New_parameters_end_crab_mode_only_if_they_remove_the_rear_axle(int rearSteering, SteeringMode mode)
    {
        _modes.Request(SteeringMode.Crab, 0);
        Follow(rearAngle: 0, ticks: 2);
        Configure(rearSteering);

        Assert.Equal((mode, mode), (_modes.Mode, _modes.Goal));
    }

    [Fact]
    public void A_change_is_refused_at_its_very_speed_until_it_is_no_longer_asked_for()
    {
        _modes.Request(SteeringMode.Crab, ChangeSpeed);
        Assert.Equal((SteeringMode.Ackermann, Refusal.TooFastForMode), (_modes.Mode, _modes.Refusal));

        _modes.Request(SteeringMode.Ackermann, ChangeSpeed);
        Assert.Equal((SteeringMode.Ackermann, Refusal.None), (_modes.Mode, _modes.Refusal));
    }

    [Fact]
    public void A_withdrawn_change_cannot_be_taken_up_again_at_speed()
    {
        _modes.Request(SteeringMode.Crab, 0);
        _modes.Request(SteeringMode.Ackermann, 2);
        _modes.Request(SteeringMode.Crab, 2);

        Assert.Equal((SteeringMode.Ackermann, Refusal.TooFastForMode), (_modes.Goal, _modes.Refusal));
    }

    [Theory]
    [InlineData(Tolerance, SteeringMode.Crab)]
    [InlineData(-Tolerance, SteeringMode.Crab)]
    [InlineData(0.063, SteeringMode.Transition)]
    [InlineData(-0.063, SteeringMode.Transition)]
    public void Crab_mode_begins_with_the_axles_as_far_apart_as_the_tolerance(double rearAngle, SteeringMode mode)
    {
        _modes.Request(SteeringMode.Crab, 0);
        Follow(rearAngle, ticks: 2);

        Assert.Equal(mode, _modes.Mode);
    }

    [Fact]
    public void A_withdrawal_gets_the_whole_timeout_and_arriving_ends_its_alarm()
    {
        _modes.Request(SteeringMode.Crab, 0);
        Follow(0.2, OverdueTicks - 1);
        _modes.Request(SteeringMode.Ackermann, 0);

        Assert.Equal(Fault.None, Follow(0.2, OverdueTicks - 1));
        Assert.Equal(Fault.TransitionTimeout, Follow(0.2));
        Assert.Equal(Fault.None, Follow(0));
    }

    [Theory]
    [InlineData(Tolerance)]
    [InlineData(-Tolerance)]
    public void A_rear_axle_at_exactly_its_tolerance_is_centred(double rearAngle)
        => Assert.Equal(Fault.None, Follow(rearAngle, 2 * OffCentreTicks));

    [Fact]
    public void Spells_off_centre_that_pass_do_not_add_up()
    {
        Follow(0.2, OffCentreTicks - 1);
        Follow(0, 2 * OffCentreTicks);

        Assert.Equal(Fault.None, Follow(0.2, OffCentreTicks - 1));
    }

    [Fact]
    public void Arming_gives_a_rear_axle_that_is_off_centre_a_transition_to_come_back_in()
    {
        Assert.Equal(Fault.RearOffCentre, Follow(0.2, OffCentreTicks));
        _modes.Restart();

        Assert.Equal(Fault.None, Follow(0.2, OffCentreTicks));
    }

    [Theory]
    [InlineData(SteeringMode.Ackermann, Fault.RearOffCentre)]
    [InlineData(SteeringMode.Crab, Fault.None)]
    public void While_not_armed_an_ackermann_axle_is_watched_until_that_is_acknowledged(SteeringMode mode, Fault fault)
    {
        _modes.Request(mode, 0);
        Follow(0, ticks: 2);
        _rear.Pot.Angle = -0.2;
        for (int tick = 0; tick < OffCentreTicks; tick++)
        {
            _modes.Hold(isAcknowledged: false);
        }

        Assert.Equal(fault, Raised);
        _modes.Hold(isAcknowledged: true);
        Assert.Equal(Fault.None, Raised);
    }

    private void Configure(int rearSteering) => _modes.Configure(
        new ParameterSet { [Parameter.RearSteering] = rearSteering, [Parameter.RearCentreTolerance] = Tolerance });

    /// <summary>Armed ticks in which the commands have arrived and the front wheels are straight.</summary>
    private Fault Follow(double rearAngle, int ticks = 1)
    {
        _rear.Pot.Angle = rearAngle;
        for (int tick = 0; tick < ticks; tick++)
        {
            _modes.Update(haveCommandsArrived: true);
        }

        return Raised;
    }
}
