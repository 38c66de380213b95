using Ackermann.Cli.Commands.Monitor;
using Ackermann.Cli.Link;
using Ackermann.Firmware;
using Spectre.Console;

namespace Ackermann.Cli.Tests.Monitor;

public sealed class DashboardTests
{
    private static readonly TugSample Turning =
        new(12, "armed", "crab", "none", "", 1.5, 0.4, -0.2, 0.1, -1234.5, 4, 0.5);

    private readonly Watch _watch = new();
    private readonly Dashboard _dashboard;

    public DashboardTests() => _dashboard = new Dashboard("/dev/serial/[odd]", _watch);

    [Fact]
    public void Every_fault_is_in_plain_words_on_a_screen_of_80_by_24()
    {
        foreach (Fault fault in Enum.GetValues<Fault>().Skip(1))
        {
            _watch.Add(Turning with { State = "fault", Fault = Names.Of(fault), Flags = "stop+degraded" }, default);
            _watch.Add(new SystemSample(12, Names.Of(Refusal.NoParameters), 9000, 21000, 1, 2, 3, 4, 5), default);
            string[] screen = Draw().TrimEnd().Split('\n');

            Assert.Contains(screen, line => line.Contains("Fault") && line.Contains(Names.Explain(fault)[..15]));
            Assert.InRange(screen.Length, 15, 23);
            Assert.All(screen, line => Assert.InRange(line.Length, 0, 80));
        }
    }

    [Fact]
    public void Stale_values_are_hidden()
    {
        _watch.Add(Turning, default);
        Assert.Contains("1.500 m/s", Draw());

        _watch.Add(null, TimeSpan.FromSeconds(3));
        Assert.Contains("NO DATA", Draw());
        Assert.DoesNotContain("m/s", Draw());
    }

    private string Draw()
    {
        using var text = new StringWriter { NewLine = "\n" };
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        screen.Profile.Width = 80;
        screen.Write(_dashboard.Render("drive.csv, 100 rows"));
        return text.ToString().ReplaceLineEndings("\n");
    }
}
