namespace Ackermann.Firmware.Tests;

public class JogTests
{
    [Fact]
    public void A_jog_starts_at_the_wheels_and_keeps_to_the_rate_and_the_lock()
    {
        Bench bench = new Bench { FrontRaw = Bench.Raw(0.3) }.Tick(3);
        Assert.Equal("ok 0.8762", bench.Ask("jog 2"));
        Assert.Equal(0.3, bench.Tick().Status.CommandedAngle, 9);

        bench.FrontRaw = null;
        Assert.Equal(0.4, bench.Tick(10).ExpectRefusal(Refusal.Jogging).Status.CommandedAngle, 9);
        Assert.Equal(0.8762, bench.Tick(60).ExpectRefusal(Refusal.None).Status.CommandedAngle);
    }

    [Theory]
    [InlineData("stop")]
    [InlineData("enable")]
    [InlineData("motion")]
    [InlineData("silence")]
    [InlineData("timeout")]
    [InlineData("pot")]
    public void A_jog_ends_for_good(string cause)
    {
        Bench bench = Bench.Ready((Parameter.JogTimeout, cause == "timeout" ? 0.4 : 3));
        bench.Ask("jog 0.8");
        bench.Tick(5).Ask(cause == "stop" ? "jog stop" : "version");
        (bench.Enable, bench.SendsSpeed) = (cause == "enable", cause != "silence");
        bench.Speed = cause == "motion" ? 0.1 : 0;
        bench.FrontRaw = cause == "pot" ? 0 : null;
        double held = bench.Tick(20).Status.CommandedAngle;
        (bench.Speed, bench.SendsSpeed, bench.FrontRaw) = (0, true, null);

        Assert.InRange(held, 0.04, 0.24);
        Assert.Equal(held, bench.Tick(100).Status.CommandedAngle);
    }

    [Fact]
    public void A_jog_needs_a_standstill_a_free_bus_and_a_pot_to_start_from()
    {
        Assert.StartsWith("error: there is no fresh speed", new Bench { SendsSpeed = false }.Tick(3).Ask("jog 0.1"));
        Assert.StartsWith("error: the CAN command's enable", new Bench { Enable = true }.Tick(3).Ask("jog 0.1"));
        Assert.StartsWith("error: the pot has no plausible", new Bench { FrontRaw = 0 }.Tick(5).Ask("jog 0.1"));
    }

    [Fact]
    public void No_long_answer_can_keep_jog_stop_waiting()
    {
        Bench bench = Bench.Ready();
        bench.Ask("jog 0.8");

        Assert.Equal("error: wait for the jog to end", bench.Ask("get"));
    }

    [Fact]
    public void The_rear_axle_jogs_alone()
    {
        Bench bench = Bench.Ready((Parameter.RearSteering, 1));
        bench.Ask("jog rear -0.3");

        Assert.Equal((null, 1665), (bench.Tick(50).Board.Front.PulseUs, bench.Board.Rear.PulseUs));
    }

    [Fact]
    public void A_blank_board_is_commissioned_from_a_terminal()
    {
        Bench bench = new Bench(new SimulatedBoard()).Tick(3).ExpectRefusal(Refusal.NoParameters);
        (string, string)[] points = [("0", "2048 points 1"), ("0.8", "3328 points 2"), ("-0.5", "1248 points 3")];
        foreach ((string angle, string answer) in points)
        {
            bench.Ask($"jog {angle}");
            Assert.Equal($"ok raw {answer}", bench.Tick(150).Ask($"cal {angle}"));
        }

        Array.ForEach(["set actuator_delay 0", "set actuator_lag 0", "save"], line => bench.Ask(line));
        Assert.Equal(0.25, bench.Tick(3).Arm().Steer(0.25).Status.MeasuredAngle, 9);
    }

    [Fact]
    public void A_point_is_refused_while_the_wheels_move()
    {
        Bench bench = Bench.Ready();
        bench.Ask("jog 0.8");

        Assert.StartsWith("error: the pot is not steady", bench.Ask("cal 0.5"));
    }

    [Fact]
    public void A_point_at_the_same_angle_replaces_the_old_and_a_sixth_is_refused()
    {
        Bench bench = Bench.Ready();
        string Capture(int raw, string angle)
        {
            bench.FrontRaw = raw;
            return bench.Ask($"cal front {angle}");
        }

        Assert.Equal("ok raw 2060 points 3", Capture(2060, "0.01"));
        Assert.Equal("ok raw 2500 points 4", Capture(2500, "0.3"));
        Assert.StartsWith("error: pot_angle_4 must keep the pot curve rising", Capture(2700, "0.2"));
        Assert.Equal("ok raw 1500 points 5", Capture(1500, "-0.3"));
        Assert.StartsWith("error: the curve has five points", Capture(3000, "0.6"));
        Assert.Equal("ok points 0", bench.Ask("cal clear"));
        bench.Tick().ExpectRefusal(Refusal.NotCalibrated);
    }
}
