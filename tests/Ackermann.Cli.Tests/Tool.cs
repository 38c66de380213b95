using System.CommandLine;
using Ackermann.Cli.Commands;
using Ackermann.Cli.Shell;

namespace Ackermann.Cli.Tests;

/// <summary>Runs the tool in this process on streams of its own, so tests may run in parallel.</summary>
internal static class Tool
{
    public static ToolRun Run(params string[] args) => Run(CommandList.Create(), args);

    /// <summary>Runs commands that the test has built, for instance around a stand-in.</summary>
    public static ToolRun Run(Command[] commands, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int status = CommandShell.Run(commands, args, new Terminal(TextReader.Null, output, error, () => default));
        return new ToolRun(status, output.ToString(), error.ToString());
    }
}
