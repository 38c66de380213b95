using System.Globalization;
using CsCheck;

namespace Ackermann.Firmware.Tests;

public class ParameterCommandTests
{
    [Theory]
    [InlineData("set wheelbase=2.5", "ok wheelbase 2.5 m")]
    [InlineData("set steering_offset -1.25E-2", "ok steering_offset -0.0125 rad")]
    [InlineData("set steering_gain +.75", "ok steering_gain 0.75")]
    [InlineData("set pose_id 0x18FFA3fe", "ok pose_id 0x18FFA3FE")]
    public void Set_answers_with_the_value_in_force(string line, string answer)
        => Assert.Equal(answer, Bench.Ready().Ask(line));

    [Fact]
    public void Fifteen_digits_read_back_as_they_were_typed()
    {
        var bench = new Bench { SendsSpeed = false };
        Gen.Double[-1000, 1000].Where(value => Math.Abs(value) > 1e-6).Sample(
            value =>
            {
                string text = value.ToString("G15", CultureInfo.InvariantCulture);
                string answer = bench.Ask($"set speed_offset {text}").Split(' ')[2];
                Assert.Equal(Parse(text), Parse(answer));
            },
            seed: "0000000000aa",
            iter: 500,
            threads: 1);
    }

    [Fact]
    public void Get_lists_every_parameter_as_set_takes_it()
    {
        Bench bench = Bench.Ready();
        string[][] rows = [.. bench.Ask("get").Split('\n')[..^1].Select(line => line.Split(' '))];

        Assert.Equal(Enum.GetValues<Parameter>().Select(id => ParameterTable.Get(id).Name), rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.StartsWith("ok", bench.Ask($"set {row[0]} {row[1]}")));
        Assert.Contains("parameters saved", bench.Ask("status"));
    }

    [Theory]
    [InlineData("set wheelbase 2")]
    [InlineData("save")]
    [InlineData("begin")]
    [InlineData("cal 0")]
    [InlineData("jog 0.1")]
    public void Nothing_changes_while_armed_in_a_fault_or_under_way(string line)
    {
        Bench bench = Bench.Armed();
        Assert.StartsWith("error: the controller is armed", bench.Ask(line));

        bench.FrontRaw = 0;
        Assert.StartsWith("error: a fault is latched", bench.Tick(4).Ask(line));

        Assert.Equal("error: the tug is moving", Bench.Ready().Reach(0.1).Ask(line));
    }

    [Theory]
    [InlineData(false, "ok")]
    [InlineData(true, "error: the tug is moving")]
    public void A_speed_lost_under_way_bars_changes_only_while_a_servo_gets_pulses(bool armed, string answer)
    {
        Bench bench = (armed ? Bench.Armed() : Bench.Ready()).Reach(1);
        (bench.Enable, bench.SendsSpeed) = (false, false);

        Assert.StartsWith(answer, bench.Tick(20).Ask("set speed_start_bit 16"));
    }

    [Fact]
    public void Only_what_is_saved_outlasts_a_restart()
    {
        Bench bench = Bench.Ready();
        bench.Ask("set wheelbase 2");
        Assert.Equal("ok saved", bench.Ask("save"));
        bench.Ask("set wheelbase 4");
        Assert.Contains("parameters unsaved", bench.Ask("status"));

        Assert.Equal("ok wheelbase 2 m", new Bench(bench.Board).Ask("get wheelbase"));
    }

    [Fact]
    public void A_failed_save_says_so()
    {
        Bench bench = Bench.Ready();
        bench.Board.Storage.PowerFailsAfter = 10;

        Assert.Equal("error: the storage failed; the parameters saved before are kept", bench.Ask("save"));
    }

    [Fact]
    public void A_batch_may_pass_through_a_conflict()
    {
        Bench bench = Bench.Ready();
        bench.Ask("begin");
        Assert.Equal("ok pot_raw_2 3700 counts (until commit)", bench.Ask("set pot_raw_2 3700"));
        bench.Ask("set pot_raw_3 3800");
        Assert.Equal("ok pot_raw_2 2048 counts", bench.Ask("get pot_raw_2"));
        Assert.StartsWith("error: a batch is open", bench.Ask("save"));

        Assert.Equal("ok", bench.Ask("commit"));
        Assert.Equal("ok pot_raw_2 3700 counts", bench.Ask("get pot_raw_2"));
    }

    [Theory]
    [InlineData("set track_width 99", "commit", "error: a value of the batch was refused, so none was applied")]
    [InlineData("set can_bit_rate 300000", "commit", "error: can_bit_rate must be 250000 or 500000")]
    [InlineData("set track_width 1", "abort", "ok")]
    public void A_batch_is_applied_whole_or_not_at_all(string second, string end, string answer)
    {
        Bench bench = Bench.Ready();
        Array.ForEach(["begin", "set wheelbase 2", second], line => bench.Ask(line));

        Assert.Equal(answer, bench.Ask(end));
        Assert.Equal("ok wheelbase 3.15 m", bench.Ask("get wheelbase"));
    }

    [Theory]
    [InlineData("set wheelbase 2", 1335)]
    [InlineData("set servo_inverted 0", null)]
    [InlineData("set max_steering_angle 0.5", null)]
    public void A_new_servo_scale_stops_the_pulses_so_that_the_wheels_do_not_jump(string line, int? pulseUs)
    {
        Bench bench = Bench.Armed().Steer(0.3);
        bench.Enable = false;
        bench.Ask(line);

        Assert.Equal(pulseUs, bench.Tick().Board.Front.PulseUs);
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
