namespace Ackermann.Boards.Tests;

public sealed class ServoTests
{
    [Theory]
    [InlineData("stm32f769", 0)]
    [InlineData("esp32", 0.27)]
    public void All_191_counts_have_their_own_pulse_width_on_both_axles(string name, double toleranceUs)
    {
        var platform = Platform.Named(name);
        Board board = platform.Boot();
        for (int counts = -95; counts <= 95; counts++)
        {
            board.Front.Servo.Write(1500 + (5 * counts));
            board.Rear.Servo.Write(1500 - (5 * counts));
            Assert.Equal(1500 + (5 * counts), platform.PulseUs(platform.FrontServoPin), toleranceUs);
            Assert.Equal(1500 - (5 * counts), platform.PulseUs(platform.RearServoPin), toleranceUs);
        }
    }

    [Theory]
    [InlineData("stm32f769", 2)]
    [InlineData("esp32", 0.27)]
    public void Any_width_goes_to_the_nearest_step_and_one_out_of_range_is_refused(string name, double toleranceUs)
    {
        var platform = Platform.Named(name);
        IServoOutput servo = platform.Boot().Front.Servo;
        for (int pulseUs = 500; pulseUs <= 2500; pulseUs++)
        {
            servo.Write(pulseUs);
            Assert.Equal(pulseUs, platform.PulseUs(platform.FrontServoPin), toleranceUs);
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => servo.Write(499));
        Assert.Throws<ArgumentOutOfRangeException>(() => servo.Write(2501));
    }

    [Theory]
    [InlineData("stm32f769")]
    [InlineData("esp32")]
    public void A_servo_starts_silent_and_its_silence_leaves_the_other_working(string name)
    {
        var platform = Platform.Named(name);
        Board board = platform.Boot();
        Assert.Equal((0, 0), (platform.PulseUs(platform.FrontServoPin), platform.PulseUs(platform.RearServoPin)));

        board.Front.Servo.Write(1500);
        board.Rear.Servo.Write(1500);
        board.Rear.Servo.Silence();
        board.Front.Servo.Write(1600);
        Assert.Equal(0, platform.PulseUs(platform.RearServoPin));
        Assert.Equal(1600, platform.PulseUs(platform.FrontServoPin), 0.3);

        board.Rear.Servo.Write(1400);
        Assert.Equal(1400, platform.PulseUs(platform.RearServoPin), 0.3);
    }

    [Fact]
    public void A_pin_without_a_timer_is_named()
    {
        Platform.Named("stm32f769");
        Assert.Contains("Pin 144", Assert.Throws<ArgumentException>(() => new Hal.Drivers.PwmServo(144, 1, 1)).Message);
    }
}
