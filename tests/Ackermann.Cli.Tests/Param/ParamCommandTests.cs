namespace Ackermann.Cli.Tests.Param;

public sealed class ParamCommandTests : IDisposable
{
    private const string Changes = """{ "wheelbase": 2.9, "track_width": 1.5, "max_speed": 4 }""";
    private static readonly double[] Old = [3.15, 1.8, 6.67], New = [2.9, 1.5, 4];

    private readonly ScratchFolder _folder = new();
    private readonly LiveTug _tug = new("--scenario", "parked");

    public void Dispose()
    {
        _tug.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Only_a_saved_change_outlives_a_restart()
    {
        _tug.Param("set", "wheelbase=2.9", "track_width", "1.5").Expect(0);
        _tug.Param("set", "max_speed=4", "--no-save").Expect(0);
        Assert.Equal(New, Values());

        _tug.Restart();
        Assert.Equal([2.9, 1.5, 6.67], Values());
    }

    [Fact]
    public void An_export_makes_a_blank_board_a_twin()
    {
        _tug.Param("set", "steering_offset=-0.00123456789", "pose_id=0x10FFA314", "speed_factor=1e-7").Expect(0);
        _tug.Param("export", _folder.PathOf("tug.json")).Expect(0);

        using var twin = new LiveTug("--blank");
        twin.Param("import", _folder.PathOf("tug.json")).Expect(0);

        twin.Error.Await("controller is armed");
        Assert.Equal(File.ReadAllText(_folder.PathOf("tug.json")), twin.Param("export").Expect(0).Out);
        Assert.Equal(-0.00123456789, twin.Get("steering_offset"));
    }

    [Theory]
    [InlineData("\"max_speed\": 400", "max_speed")]
    [InlineData("\"max_sped\": 4", "max_speed")]
    [InlineData("\"pot_min\": 4000", "pot_min")]
    public void A_file_with_one_bad_value_changes_nothing(string member, string named)
    {
        string file = _folder.Write("bad.json", $"{{ \"wheelbase\": 2.9,\n{member} }}");

        _tug.Param("import", file).ExpectBadInput("bad.json", named);
        Assert.Equal(Old, Values());
    }

    [Theory]
    [InlineData("begin")]
    [InlineData("set track_width")]
    [InlineData("commit")]
    [InlineData("save")]
    public void An_import_is_whole_and_saved_whenever_the_board_restarts(string moment)
    {
        Assert.Contains("The board restarted", Import(Cable.RestartingAt(_tug, moment)).Expect(0).Error);

        _tug.Restart();
        Assert.Equal(New, Values());
    }

    [Fact]
    public void A_value_that_the_cable_damages_is_read_back_and_undone()
    {
        ToolRun run = Import(new Cable(_tug, Cable.Once("set track_width", _ => "set track_width 1.7"))).Expect(1);

        Assert.Contains("track_width read back as 1.7", run.Text("error"));
        Assert.Equal(Old, Values());
    }

    [Fact]
    public void An_answer_that_the_cable_damages_is_outvoted()
    {
        using var cable = new Cable(_tug, toLaptop: Cable.Once("ok wheelbase", _ => "ok wheelbase 3.75 m"));
        ToolRun run = Tool.Run(["param", "get", "wheelbase", "--port", cable.Port, .. LiveTug.Patiently]);

        Assert.Equal(3.15, run.Expect(0).Number("wheelbase"));
    }

    [Fact]
    public void Nothing_changes_while_the_tug_moves()
    {
        _tug.Type("speed 1");
        using (var monitor = new RunningTool("monitor", "--port", _tug.Port))
        {
            monitor.Out.Await(@"speed=(0\.9|1\.0)");
        }

        Assert.Contains("standstill", _tug.Param("set", "wheelbase=2.9", "--wait", "0").Expect(1).Text("error"));
        Assert.Equal(Old, Values());
    }

    [LinuxFact]
    public void A_port_without_a_controller_is_bad_input()
    {
        using var silent = new ScriptedBoard(_folder.PathOf("ttyUSB0"));

        Tool.Run("param", "get", "--port", _folder.PathOf("ttyUSB0"), "--timeout", "0.1")
            .ExpectBadInput("no controller answers at 115200 baud");
    }

    private ToolRun Import(Cable cable)
    {
        using (cable)
        {
            string file = _folder.Write("changes.json", Changes);
            return Tool.Run(["param", "import", file, "--port", cable.Port, .. LiveTug.Patiently]);
        }
    }

    private double[] Values()
    {
        string[] names = ["wheelbase", "track_width", "max_speed"];
        return [.. names.Select(_tug.Param(["get", .. names]).Expect(0).Number)];
    }
}
