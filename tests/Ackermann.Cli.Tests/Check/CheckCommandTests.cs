using System.Text.Json;

namespace Ackermann.Cli.Tests.Check;

public sealed class CheckCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_feasible_trajectory_exits_0_and_gets_a_report()
    {
        ToolRun run = Check("t,x,y,heading\n0,0,0,0\n1,-2,0,0\n", "--out", _folder.PathOf("out")).Expect(0);

        Assert.True(run.Json.GetProperty("feasible").GetBoolean());
        Assert.Equal(0, run.Number("loss"));
        Assert.Equal("1,-2,0,0,-2,0", File.ReadLines(_folder.PathOf("out/track.csv")).Last());
        Assert.Contains("Implied steering", File.ReadAllText(_folder.PathOf("out/report.html")));
    }

    [Fact]
    public void A_violation_exits_1_with_its_index_line_and_cause()
    {
        ToolRun run = Check("x,y,heading\n0,0,0\n\n1,0,0\n3,0,0\n", "--gradient").Expect(1);

        JsonElement violation = Assert.Single(run.Json.GetProperty("violations").EnumerateArray());
        Assert.Equal(
            """{"index":2,"line":5,"kind":"overspeed","cause":"speed 10 m/s is above 6.67","value":10,"limit":6.67}""",
            violation.GetRawText());
        Assert.Equal((10 - 6.67) / 2, run.Number("loss"), 12);
        Assert.Equal(2.5, run.Json.GetProperty("gradient")[2].GetProperty("x").GetDouble(), 12);
    }

    [Theory]
    [InlineData(0, "--dt", "0.5")]
    [InlineData(0, "--set", "max_speed=10")]
    [InlineData(0, "--unit", "x=ft")]
    [InlineData(1, "--dt", "0.5", "--acceleration")]
    public void Options_change_the_verdict(int status, params string[] options) =>
        Check("x,y,heading\n0,0,0\n1,0,0\n3,0,0\n", options).Expect(status);

    [Theory]
    [InlineData("x,y,heading\n0,0,0\n", "line 2", "at least two")]
    [InlineData("x,y,heading\n0,0,0\n1,NaN,0\n2,0,0\n", "line 3", "y is not a number")]
    [InlineData("t,x,y,heading\n0,0,0,0\n0,1,0,0\n", "line 3", "time repeats")]
    [InlineData("x,y\n0,0\n1,0\n", "line 1", "heading")]
    [InlineData("x,y,heading\n0,0,90\n0,1,90\n", "line 2", "--unit heading=deg")]
    public void Bad_input_is_named(string text, string line, string cause) => Check(text).ExpectBadInput(line, cause);

    private ToolRun Check(string text, params string[] options) =>
        Tool.Run(["check", _folder.Write("plan.csv", text), "--json", .. options]);
}
