namespace Ackermann.Cli.Tests.Replay;

public sealed class TableReplayTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("t,speed,steering", 1, 1, 1)]
    [InlineData("time_ms,Speed (km/h),steering_deg", 1e3, 3.6, 180 / Math.PI)]
    [InlineData("%time,field.linear.x,field.angular.z", 1e9, 1, 1)]
    [InlineData("t,speed [mph],counts", 1, 1 / 0.44704, -95 / 0.8762)]
    [InlineData("t,speed,steering wheel angle", 1, 1, -16, "--steering-ratio", "-16")]
    [InlineData("t,b,c", 1, 3.6, 1, "--column", "speed=2", "--column", "steering=c", "--unit", "speed=km/h")]
    public void A_circle_is_the_same_in_any_units(string header, double t, double v, double angle, params string[] more)
    {
        ToolRun run = Replay(Table(header, 101, i => $"{i * 0.1 * t},{10 * v},{0.2 * angle}"), more).Expect(0);

        // The speed is above the tug's limit, and is integrated as it is.
        double radius = 3.15 / Math.Tan(0.2);
        Assert.Equal(100, run.Number("distance_m"), 1e-9);
        Assert.Equal(10, run.Number("max_speed_mps"), 1e-9);
        Assert.Equal(radius * Math.Sin(100 / radius), LastRow()[1], 1e-5);
        Assert.Equal(radius * (1 - Math.Cos(100 / radius)), LastRow()[2], 1e-5);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void The_track_keeps_the_logs_clock_and_reverse_counts_as_distance()
    {
        ToolRun run = Replay(Table("t,speed,steering", 11, i => $"{1_700_000_000 + i},-2,0")).Expect(0);

        Assert.Equal(20, run.Number("distance_m"), 1e-9);
        Assert.Equal([1_700_000_010, -20, 0, 0, -2, 0], LastRow()[..6]);
    }

    [Theory]
    [InlineData("n/a", "0", "speed is not a number")]
    [InlineData("", "0", "speed is empty")]
    [InlineData("655.35", "0", "speed is beyond")]
    [InlineData("40", "0", "speed leaps")]
    [InlineData("2", "1.2", "steering leaps")]
    [InlineData("2", "99", "steering is beyond")]
    public void A_bad_sample_is_reported_and_not_used(string speed, string steering, string cause)
    {
        string Row(int i) => i == 50 ? $"5,{speed},{steering}" : $"{i / 10.0},2,0";

        ToolRun run = Replay(Table("t,speed,steering", 101, Row));

        Assert.Equal(1, run.Expect(0).Number("skipped_samples"));
        Assert.Matches($"{cause}.*line 52", run.Error);
        Assert.Equal([20, 0], LastRow()[1..3]);
    }

    [Fact]
    public void The_estimate_stands_still_through_a_gap()
    {
        ToolRun run = Replay(Table("t,speed,steering", 102, i => $"{(i / 10.0) + (i > 50 ? 60 : 0)},2,0")).Expect(0);

        Assert.Equal(20, run.Number("distance_m"), 1e-4);
        Assert.Contains("1 gap, 60.1 s in all", run.Error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_slow_speed_in_a_fast_table_is_not_late_whether_it_is_held_or_blank(bool held)
    {
        string Row(int i) => $"{i / 50.0},{(held || i % 5 == 0 ? $"{i / 5 / 10.0}" : "")},0";

        ToolRun run = Replay(Table("t,speed,steering", 251, Row)).Expect(0);

        Assert.Equal(12.5, run.Number("distance_m"), 1e-6);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void A_recording_is_read_with_no_options_unless_its_format_is_newer()
    {
        string text = File.ReadAllText(Repository.PathOf("tests/Ackermann.Cli.Tests/Monitor/recording-format-1.csv"));

        ToolRun run = Replay(text).Expect(0);

        Assert.Equal("recording", run.Text("format"));
        Assert.Equal(0.6, run.Number("distance_m"), 1e-9);
        Replay(text.Replace("format 1", "format 2")).ExpectBadInput("line 1", "format \"2\"");
    }

    [Theory]
    [InlineData("t,speed,steering\n0,1,20\n1,1,25\n", "line 2|--unit steering=deg")]
    [InlineData("t,speed,steering_wheel\n0,1,0\n1,1,0\n", "line 1|--steering-ratio")]
    [InlineData("t,speed\n0,1\n1,1\n", "line 1|no column for steering")]
    [InlineData("t,speed,steering\n0,1,0\n", "under two rows")]
    [InlineData("t,speed,steering\n0,1,0\n1,1,0\n", "For a table|--column", "--bus", "can0")]
    [InlineData("t,speed,steering\n0,1,0\n1,1,0\n", "--part|0:50", "--part", "60:40")]
    [InlineData("t,speed,steering\n0,1,0\n1,1,0\n", "needs --dbc", "--speed-signal", "A.B")]
    [InlineData("t,speed,steering\n0,1,0\n1,1,0\n", "needs --truth", "--truth-offset", "1")]
    public void What_is_ambiguous_is_refused(string text, string parts, params string[] more) =>
        Replay(text, more).ExpectBadInput(parts.Split('|'));

    [Fact]
    public void Latitude_and_longitude_at_their_own_rate_score_a_drive_and_place_its_track()
    {
        // Due north from the equator, where a degree is 110,574.3 m. The log reads 2% fast.
        string truth = _folder.Write("gps.csv", Table("t,lat,lon", 101, i => $"{i},{i * 3 / 110_574.3},10"));

        ToolRun run = Replay(Table("t,speed,steering", 1001, i => $"{i / 10.0},3.06,0"), "--truth", truth).Expect(0);

        Assert.Equal(6, run.Number("final_error_m"), 1e-3);
        Assert.Equal(1 / 1.02, run.Number("whole_drive_error_percent"), 1e-3);
        Assert.Equal(1 / 1.02, run.Number("windowed_error_percent"), 0.03);
        Assert.Equal([0, 306, 1.571], LastRow()[1..4].Select(value => Math.Round(value, 3)));
    }

    [Fact]
    public void A_compass_heading_is_not_trusted_and_another_clock_is_refused()
    {
        string log = Table("t,speed,steering", 51, i => $"{i},3,0");
        string truth = _folder.Write("gps.csv", Table("t,x,y,heading", 51, i => $"{i + 1000},{3 * i},0,90"));

        Replay(log, "--truth", truth).ExpectBadInput("1000 to 1050 s", "--truth-offset");
        ToolRun run = Replay(log, "--truth", truth, "--truth-offset", "-1000").Expect(0);

        Assert.Contains("heading contradicts the path", run.Error);
        Assert.Equal(0, run.Number("max_error_m"), 1e-9);
    }

    [Fact]
    public void Text_from_the_file_stays_text_in_the_report()
    {
        Replay(Table("t,speed,steering", 30, i => $"{i},{(i == 5 ? "<script>" : "1")},0")).Expect(0);

        string report = File.ReadAllText(_folder.PathOf("out/report.html"));
        Assert.Contains("&lt;script&gt;", report);
        Assert.DoesNotContain("<script>", report);
    }

    [SkippableFact]
    public void A_real_drive_gives_its_distance()
    {
        string drive = Repository.Recording("drives/genesis-test-track/drive.csv");

        ToolRun run = Tool.Run("replay", drive, "--set", "wheelbase=3.02", "--json").Expect(0);

        Assert.Equal(3699, run.Number("distance_m"), 3.699);
    }

    private static string Table(string header, int rows, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header));

    private ToolRun Replay(string text, params string[] more) =>
        Tool.Run(["replay", _folder.Write("drive.csv", text), "--json", "--out", _folder.PathOf("out"), .. more]);

    private double[] LastRow() =>
        [.. File.ReadLines(_folder.PathOf("out/track.csv")).Last().Split(',').Select(double.Parse)];
}
