using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using Ackermann.Cli.Commands;
using Ackermann.Cli.Shell;
using Ackermann.Files;
using Ackermann.Firmware;

namespace Ackermann.Cli.Tests.Shell;

public sealed class CommandShellTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_is_one_object_and_warnings_go_to_standard_error()
    {
        ToolRun run = Probe("--json").Expect(0);

        Assert.Equal(3.15, run.Number("wheelbase_m"));
        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("radius_m").ValueKind);
        Assert.Equal("mind the gap", run.Json.GetProperty("warnings")[0].GetString());
        Assert.Equal("warning: mind the gap\n", run.Error);
    }

    [Fact]
    public void Text_is_aligned_and_carries_units()
        => Assert.Equal("Wheelbase  3.15 m\nRadius     none\n", Probe().Out.ReplaceLineEndings("\n"));

    [Fact]
    public void Set_overrides_the_config_file_and_the_last_one_wins()
    {
        string config = _folder.Write("tug.json", """{ "wheelbase": 2 }""");

        Assert.Equal(2, Probe("--json", "--config", config).Number("wheelbase_m"));
        ToolRun layered = Probe("--json", "--set", "wheelbase=4", "--config", config, "--set", "wheelbase=5");
        Assert.Equal(5, layered.Number("wheelbase_m"));
    }

    [Theory]
    [InlineData("probe --sped 1", "unknown option \"--sped\". Did you mean \"--speed\"?")]
    [InlineData("prbe", "unknown command \"prbe\". Did you mean \"probe\"?")]
    [InlineData("probe a b", "unexpected argument \"b\"")]
    [InlineData("probe --speed 0,3", "Write decimals with a point.")]
    [InlineData("probe --speed NaN", "Expected a number from -1 to 5.")]
    [InlineData("probe --speed 5.01", "Expected a number from -1 to 5.")]
    [InlineData("probe --speed", "--speed")]
    [InlineData("probe --set", "--set")]
    [InlineData("probe --set wheelbase", "Expected NAME=VALUE.")]
    [InlineData("probe --config nowhere.json --json", "nowhere.json: there is no such file.")]
    [InlineData("--json", "command")]
    public void Bad_usage_exits_2_and_names_the_cause(string line, string message)
        => Tool.Run([new ProbeCommand()], line.Split(' ')).ExpectBadInput(message);

    [Fact]
    public void A_negative_result_exits_1_and_still_prints()
        => Assert.Equal(3.15, Probe("--speed", "-1", "--json").Expect(1).Number("wheelbase_m"));

    [Fact]
    public void A_defect_is_one_line_without_a_stack_trace()
    {
        ToolRun run = Probe("--speed", "5").Expect(70);

        Assert.StartsWith("internal error: too fast", run.Error);
        Assert.DoesNotContain("   at ", run.Error);
    }

    [Fact]
    public void An_output_never_replaces_an_input()
    {
        string input = _folder.Write("track.csv", "precious");

        Probe(input, "--out", _folder.PathOf(".")).ExpectBadInput("this is an input");
        Probe(input, "--save", input).ExpectBadInput("this is an input");
        Probe("--out", input).ExpectBadInput("is not a folder");
        Assert.Equal("precious", File.ReadAllText(input));
    }

    [Fact]
    public void An_earlier_output_and_the_config_file_may_be_replaced()
    {
        string config = _folder.Write("tug.json", "{}");
        string track = _folder.Write("track.csv", "old");

        Probe("--config", config, "--save", config, "--out", _folder.PathOf(".")).Expect(0);

        Assert.Equal(["new", "new"], new[] { config, track }.Select(File.ReadAllText));
    }

    [Fact]
    public void Every_command_has_help_with_examples_that_parse()
    {
        Assert.Contains("Examples:", Tool.Run().Expect(0).Out);
        foreach (ToolCommand command in CommandList.Create().SelectMany(CommandShell.Leaves))
        {
            Assert.NotEmpty(command.Examples);
            foreach (string example in command.Examples)
            {
                string[] args = [.. CommandLineParser.SplitCommandLine(example).Skip(1)];
                ParseResult parsed = CommandShell.Parse(CommandList.Create(), args, new SharedOptions());

                Assert.Empty(parsed.Errors);
                Assert.Equal(command.Name, parsed.CommandResult.Command.Name);
                Assert.Contains(example, Tool.Run([.. args, "--help"]).Expect(0).Out);
            }
        }
    }

    [Fact]
    public void The_version_is_a_plain_number()
        => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Tool.Run("--version").Expect(0).Out);

    private static ToolRun Probe(params string[] args) => Tool.Run([new ProbeCommand()], ["probe", .. args]);

    private sealed class ProbeCommand : ToolCommand
    {
        private readonly NumberOption _speed = new("--speed", "MPS", "A speed.", -1, 5);
        private readonly Option<string> _save = new("--save");

        public ProbeCommand()
            : base("probe", "Tries the shell.", CommonOptions.Vehicle | CommonOptions.Out)
        {
            Add(new Argument<string>("LOG") { Arity = ArgumentArity.ZeroOrOne });
            Add(_speed);
            Add(_save);
        }

        public override IReadOnlyList<string> Examples => ["ackermann probe"];

        public override Outcome Run(CommandContext context)
        {
            if (context.Get(_speed) == 5)
            {
                throw new InvalidOperationException("too fast");
            }

            ParameterSet vehicle = context.LoadVehicle();
            context.Warn("mind the gap");
            foreach (string path in new[] { context.OutPath("track.csv"), context.OutputPath(_save) }.OfType<string>())
            {
                AtomicFile.Write(path, "new");
            }

            return new Outcome { IsNegative = context.Get(_speed) < 0 }
                .Add("wheelbase_m", "Wheelbase", vehicle[Parameter.Wheelbase], "m")
                .Add("radius_m", "Radius", double.PositiveInfinity, "m");
        }
    }
}
