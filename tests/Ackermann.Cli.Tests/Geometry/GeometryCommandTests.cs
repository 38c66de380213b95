using System.Text.Json;

namespace Ackermann.Cli.Tests.Geometry;

public sealed class GeometryCommandTests
{
    [Fact]
    public void Full_lock_gives_the_tugs_turning_circle()
    {
        ToolRun run = Geometry("0.8762").Expect(0);

        Assert.Equal(2.6242, run.Number("radius_m"), 4);
        Assert.Equal(4.7268, run.Number("outer_wheel_radius_m"), 4);
        Assert.Equal(-95, run.Json.GetProperty("counts").GetInt32());
        Assert.Equal(1025, run.Number("pulse_us"));
        Assert.Equal(Math.Sqrt(3 * 2.6242), run.Number("max_speed_mps"), 3);
        Assert.Equal("", run.Error);
    }

    [Theory]
    [InlineData("0.463647609", 1)]
    [InlineData("-0.463647609", -1)]
    public void Left_and_right_mirror_each_other(string steering, int sign)
    {
        ToolRun run = Geometry(steering, "--set", "wheelbase=2", "--set", "track_width=1.2").Expect(0);

        Assert.Equal(sign * 4, run.Number("radius_m"), 6);
        Assert.Equal(sign * 0.5317, run.Number("inner_rad"), 4);
        Assert.Equal(sign * 0.4101, run.Number("outer_rad"), 4);
        Assert.Equal(sign * -50, run.Number("counts"));
    }

    [Fact]
    public void Straight_ahead_has_no_radius_and_sweeps_the_bodys_width()
    {
        ToolRun run = Geometry("0").Expect(0);

        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("radius_m").ValueKind);
        Assert.Equal(2, run.Number("swept_width_m"));
        Assert.Contains("straight", Tool.Run("geometry", "--steering", "0").Out);
    }

    [Fact]
    public void Past_the_lock_it_warns_and_shows_the_lock()
    {
        ToolRun run = Geometry("-1").Expect(0);

        Assert.Equal(-0.8762, run.Number("steering_rad"));
        Assert.Contains("past the lock", run.Error);
    }

    [Fact]
    public void Degrees_and_impossible_bodies_are_refused()
    {
        Geometry("30").ExpectBadInput("30 degrees is 0.5236");
        Geometry("0.1", "--set", "body_length=1").ExpectBadInput("rear_overhang", "body_length");
        Tool.Run("geometry").ExpectBadInput("--steering");
    }

    [Fact]
    public void The_track_ends_half_a_circle_away()
    {
        using var folder = new ScratchFolder();

        double radius = Geometry("0.5", "--out", folder.PathOf("turn")).Expect(0).Number("radius_m");

        double[] last = [.. File.ReadLines(folder.PathOf("turn/track.csv")).Last().Split(',').Select(double.Parse)];
        Assert.Equal(0, last[1], 5);
        Assert.Equal(2 * radius, last[2], 5);
        Assert.Contains("Swept path", File.ReadAllText(folder.PathOf("turn/report.html")));
    }

    private static ToolRun Geometry(string steering, params string[] more)
        => Tool.Run(["geometry", "--json", "--steering", steering, .. more]);
}
