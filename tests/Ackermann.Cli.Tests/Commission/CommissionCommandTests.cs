namespace Ackermann.Cli.Tests.Commission;

public sealed class CommissionCommandTests
{
    [Fact]
    public void A_blank_board_on_an_odd_tug_ends_up_driving_despite_a_restart()
    {
        using var folder = new ScratchFolder();
        using var tug = new LiveTug(
            "--blank", "--tug", "servo_inverted=0", "--tug", "servo_centre_us=1530", "--tug", "max_steering_angle=0.8",
            "--tug", "actuator_delay=0.16", "--tug", "actuator_lag=0.12", "--tug", "actuator_rate=0.8");
        tug.Type("park");
        bool hasRestarted = false;
        var engineer = new Engineer(tug)
        {
            Before = (question, _) =>
            {
                // By now the sign, the centre and the left lock are found, and none is saved.
                if (hasRestarted || !(hasRestarted = question.Contains("to the right")))
                {
                    return true;
                }

                tug.Restart();
                return false;
            },
        };

        ToolRun run = engineer.Commission(tug.Port, "--save", folder.PathOf("tug.json")).Expect(0);

        Assert.Contains("The board restarted", run.Error);
        Assert.Equal(0, run.Number("servo_inverted"));
        Assert.Equal(1530, run.Number("servo_centre_us"), 2.5);
        Assert.Equal(0.8, run.Number("max_steering_angle"), 0.005);
        Assert.Equal(0.16, run.Number("actuator_delay"), 0.02);
        Assert.Equal(0.12, run.Number("actuator_lag"), 0.02);
        Assert.Equal(0.8, run.Number("actuator_rate"), 0.02);

        tug.Restart();
        tug.Type("drive");
        Assert.InRange(LiveTug.Number(tug.Error.Await(@"^Lap \d+: 1\d\d.* \((\S+)%\)").Groups[1]), 0, 1);
        Assert.Equal(File.ReadAllText(folder.PathOf("tug.json")), tug.Param("export").Expect(0).Out);
        tug.Interrupt().Expect(0);
    }

    [Fact]
    public void Both_axles_are_set_up_despite_a_restart_in_the_step_test()
    {
        using var tug = new LiveTug("--blank", "--scenario", "crab", "--tug", "rear_actuator_rate=0.45");
        using var cable = Cable.RestartingAt(tug, "jog rear 0.35");

        ToolRun run = new Engineer(tug).Commission(cable.Port, "--set", "rear_steering=1").Expect(0);

        Assert.Contains("The board restarted", run.Error);
        Assert.Equal(0.6, run.Number("actuator_rate"), 0.02);
        Assert.Equal(0.45, run.Number("rear_actuator_rate"), 0.02);
    }

    [Theory]
    [InlineData("servo-stuck@0", 1, "the front servo does not move")]
    [InlineData("pot-open@0", 1, "the front pot reads outside")]
    [InlineData("speed-loss@0", 1, "no valid speed and direction arrive")]
    [InlineData("command-loss@0", -1, "the tug went forwards, but the signal gave -2")]
    public void A_failed_check_names_its_cause_and_saves_nothing(string fault, int direction, string cause)
    {
        using var tug = new LiveTug("--blank", "--inject", fault);

        ToolRun run = new Engineer(tug) { Direction = direction }.Commission(tug.Port, "--set", "wheelbase=3");

        Assert.Contains(cause, run.Expect(1).Text("error"));
        Assert.Equal(3.15, tug.Get("wheelbase"));
    }

    [Fact]
    public void Ctrl_C_brings_back_the_earlier_calibration()
    {
        using var tug = new LiveTug("--scenario", "parked");
        string before = tug.Param("export").Expect(0).Out;
        var engineer = new Engineer(tug)
        {
            Before = (question, tool) => !question.Contains("degrees") || tool.Interrupt() is null,
        };

        engineer.Commission(tug.Port).Expect(130);

        Assert.Equal(before, tug.Param("export").Expect(0).Out);
    }
}
