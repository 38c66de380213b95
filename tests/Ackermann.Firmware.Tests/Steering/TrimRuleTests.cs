namespace Ackermann.Firmware.Tests;

/// <summary>The trim's rules, one mean at a time. Every case runs to the left and to the right.</summary>
public class TrimRuleTests
{
    // A lock this small makes the counts so fine that wheels within 0.005 rad are in place.
    private const double Lock = 0.5;
    private const double BriskSweep = 0.15 * ServoResponse.SecondsPerMean;

    [Fact]
    public void It_wakes_after_three_means_in_a_row_fall_short()
    {
        MirroredTrim trim = new MirroredTrim().Mean(0.02).Mean(0.02).Mean(0);

        trim.Mean(0.02).Mean(0.02).Mean(0.02).Expect(0).Mean(0.02).Expect(0.012);
    }

    [Theory]
    [InlineData(0.006, 0, 0.006, 0, true)]
    [InlineData(0.05, 0, 0.005, 0, false)] // Where a healthy actuator would be.
    [InlineData(0.005, 0, 0.05, 0, false)] // At the command already.
    [InlineData(0.3, 0.3, 0.05, 0, false)]
    [InlineData(0.3, 0.2, -0.05, 0, false)] // Ahead of the model.
    [InlineData(0.3, 0.2, 0.054, 0.1, false)] // Behind by half a second of their motion.
    [InlineData(0.3, 0.2, 0.056, 0.1, true)]
    public void Only_wheels_short_of_both_the_model_and_the_command_wake_it(
        double commanded, double wheels, double error, double rate, bool wakes)
    {
        var trim = new MirroredTrim();
        for (int mean = 0; mean < 3; mean++)
        {
            trim.Mean(commanded, wheels, error, rate: rate);
        }

        trim.Mean(0.02).Expect(wakes ? 0.012 : 0);
    }

    // A count is 0.01 rad at this lock.
    [Theory]
    [InlineData(0.0079, 0)]
    [InlineData(0.0081, 0.6 * 0.0081)]
    public void Wheels_within_four_fifths_of_a_count_are_in_place(double error, double expected)
        => Awake((Parameter.MaxSteeringAngle, 0.95)).Mean(error).Expect(expected);

    [Theory]
    [InlineData(0.005, 0)]
    [InlineData(0.006, 0.012)]
    public void A_known_deadband_that_matters_keeps_it_awake_from_the_start(double deadband, double expected)
        => new MirroredTrim((Parameter.ActuatorDeadband, deadband)).Mean(0.02).Expect(expected);

    [Fact]
    public void Turned_off_it_does_not_even_make_up_for_gain()
        => Awake((Parameter.SteeringTrim, 0)).Mean(0.4, wheels: 0.35).Expect(0);

    [Fact]
    public void New_parameters_start_it_from_zero_and_asleep()
        => Awake().From(0.02).Configure().Expect(0).Mean(0.02).Expect(0);

    [Theory]
    [InlineData(0.03, 0.02)]
    [InlineData(0.01, 0.01)]
    [InlineData(0, 0)]
    [InlineData(-0.01, 0)]
    public void It_keeps_only_what_the_limits_let_through(double applied, double expected)
        => Awake().From(0.02).Mean(0, applied: applied).Expect(expected);

    [Theory]
    [InlineData(0.005, 0.02, 0)] // In place.
    [InlineData(0.02, 0.02, 0.012)] // 60% of the loss.
    [InlineData(0.1, 0.1, 0.03)] // The largest step.
    [InlineData(0.04, 0, 0.008)] // The least push.
    [InlineData(0.01, 0, 0.005)] // Half of a small error.
    public void Standing_wheels_get_a_push_that_suits_their_error(double error, double loss, double expected)
        => Awake().Mean(error, loss: loss).Expect(expected);

    [Theory]
    [InlineData(0.1, 0.1, 0.03)]
    [InlineData(0.3, 0.5, 0.015)]
    public void Steps_shrink_for_an_actuator_slower_than_four_tenths_of_a_second(double delay, double lag, double step)
        => Awake((Parameter.ActuatorDelay, delay), (Parameter.ActuatorLag, lag)).Mean(0.1).Expect(step);

    [Fact]
    public void It_stops_at_its_parameter_and_15_percent_of_the_angle()
        => Awake().From(0.14).Mean(0.4, wheels: 0.3).Expect(0.09 + 0.06);

    [Theory]
    [InlineData(0.04, 0.02, 0.008)] // Standing, and pushed.
    [InlineData(0.04, 0.021, 0.003)]
    [InlineData(0.04, 0.15, 0.003)]
    [InlineData(0.04, 0.151, 0)] // So brisk that lag would pass for a loss.
    [InlineData(0.005, 0.04, 0)] // In place, where noise can pass for motion.
    [InlineData(0.005, 0.041, 0.003)]
    public void Slowly_moving_wheels_are_trimmed_by_their_loss_alone(double error, double rate, double expected)
        => Awake().Mean(error, loss: 0.005, rate: rate).Expect(expected);

    [Theory]
    [InlineData(0.04, 0.02)]
    [InlineData(0.01, 0.014)]
    [InlineData(-0.02, 0)]
    public void Brisk_wheels_can_only_shrink_it_and_not_past_zero(double loss, double expected)
        => Awake().From(0.02).Mean(0, loss: loss, rate: 0.2).Expect(expected);

    [Theory]
    [InlineData(0.31, 0.024)]
    [InlineData(0.3, 0)]
    [InlineData(0.29, 0)]
    public void An_old_error_earns_no_push_once_the_command_has_come_back(double commanded, double expected)
        => Awake().Mean(commanded, wheels: 0.3, error: 0.04).Expect(expected);

    // A wrong gain may shift the deadband by 0.015 rad at this angle. The push is otherwise half of the error.
    [Theory]
    [InlineData(0.06, 0, 0.015)]
    [InlineData(0.06, 0.004, 0.015)]
    [InlineData(0.06, 0.014, 0.017)]
    [InlineData(0, -0.025, -0.022)]
    public void Half_of_a_known_deadband_is_crossed_at_once(double deadband, double from, double expected)
    {
        MirroredTrim trim = Awake((Parameter.ActuatorDeadband, deadband)).From(from);

        trim.Mean(0.1, wheels: 0.094, loss: from).Expect(expected);
    }

    [Theory]
    [InlineData(0.01, 0.03, 0.02, 0.022)]
    [InlineData(0.01, 0.03, -BriskSweep, 0.022)]
    [InlineData(0.01, 0.03, -0.016, 0.01)]
    [InlineData(0.01, 0, -0.016, 0.004)]
    [InlineData(-0.01, 0.03, -0.016, 0)]
    public void It_does_not_grow_against_a_brisk_command(double from, double loss, double sweep, double expected)
        => Awake().From(from).Mean(0, loss: loss, rate: 0.1, sweep: sweep).Expect(expected);

    [Theory]
    [InlineData(0.031, 0, -0.011, true)]
    [InlineData(0.03, 0, -0.011, false)] // A single step.
    [InlineData(0.031, 0, -0.01, false)] // Hardly called back.
    [InlineData(0.031, 0, 0.011, false)]
    [InlineData(0.031, 0.005, -0.011, true)]
    [InlineData(0.031, 0.006, -0.011, false)] // It moved them.
    public void A_push_that_moved_nothing_goes_when_the_wheels_are_called_back(
        double push, double wheels, double commanded, bool goes)
        => Awake().From(push).Mean(commanded, wheels, error: 0).Expect(goes ? 0 : push);

    [Theory]
    [InlineData(0.06, 0.02)]
    [InlineData(0.04, 0.04)]
    public void A_vain_push_counts_from_the_trim_that_last_moved_the_wheels(double pushedTo, double expected)
    {
        MirroredTrim trim = Awake().From(0.02).Mean(0.4, wheels: 0.4);

        trim.From(pushedTo).Mean(0.38, wheels: 0.4, error: 0).Expect(expected);
    }

    [Theory]
    [InlineData(0.02, 0, 0.1)]
    [InlineData(0.02, -0.016, 0.02)]
    [InlineData(-0.02, -0.016, 0)]
    public void What_a_limit_cut_off_does_not_come_back_against_a_brisk_command(
        double cutTo, double sweep, double expected)
    {
        MirroredTrim trim = Awake().From(0.1).Mean(0.4, wheels: 0.4);

        trim.From(cutTo).Mean(0.45, wheels: 0.4, error: 0, sweep: sweep).Expect(expected);
    }

    private static MirroredTrim Awake(params (Parameter, double)[] changes)
        => new MirroredTrim(changes).Mean(0.02).Mean(0.02).Mean(0.02);

    /// <summary>Two trims, of which the second sees every angle with its sign turned.</summary>
    private sealed class MirroredTrim
    {
        private readonly ServoResponse _response = new();
        private readonly (SteeringTrim Trim, int Side)[] _sides;
        private readonly ParameterSet _parameters;

        public MirroredTrim(params (Parameter, double)[] changes)
        {
            _parameters = Bench.Parameters([(Parameter.MaxSteeringAngle, Lock), .. changes]);
            _sides = [(new(_response), 1), (new(_response), -1)];
            Configure();
        }

        public MirroredTrim Configure() => Each((trim, _) => trim.Configure(_parameters, AxleKeys.Front));

        public MirroredTrim From(double angle) => Each((trim, side) => trim.Angle = side * angle);

        public MirroredTrim Expect(double angle) => Each((trim, side) => Assert.Equal(side * angle, trim.Angle, 1e-9));

        /// <summary>Unless told otherwise, the model is at the command and the whole trim was sent.</summary>
        public MirroredTrim Mean(
            double commanded,
            double wheels = 0,
            double? error = null,
            double? loss = null,
            double rate = 0,
            double sweep = 0,
            double? applied = null) => Each((trim, side) =>
            {
                _response.MeanAngle = side * wheels;
                _response.MeanError = side * (error ?? (commanded - wheels));
                _response.MeanLoss = (side * loss) ?? (_response.MeanError + trim.Angle);
                _response.MeanRate = side * rate;
                trim.Update(side * commanded, side * sweep, (side * applied) ?? trim.Angle);
            });

        private MirroredTrim Each(Action<SteeringTrim, int> act)
        {
            Array.ForEach(_sides, each => act(each.Trim, each.Side));
            return this;
        }
    }
}
