using System.Text.RegularExpressions;

namespace Ackermann.Cli.Tests.Commission;

/// <summary>Answers commission's questions by looking at the simulated tug, as a person beside it would.</summary>
internal sealed class Engineer(LiveTug tug)
{
    private const string Question =
        @"^Move the tug a few metres (?<way>\w+)|Stand clear|^Which way did the (?<turned>\w+)"
        + @"|How many degrees to the (?<side>\w+) are the (?<axle>\w+)";

    /// <summary>Called with each question. False leaves it unanswered.</summary>
    public Func<string, RunningTool, bool> Before { get; init; } = (_, _) => true;

    /// <summary>1 if forwards is forwards.</summary>
    public int Direction { get; init; } = 1;

    public ToolRun Commission(string port, params string[] args)
    {
        using var tool = new RunningTool(["commission", "--port", port, .. args, .. LiveTug.Patiently]);
        while (tool.Error.TryAwait(Question) is { } question)
        {
            if (Before(question.Value, tool))
            {
                tool.Type(Answer(question.Groups));
            }
        }

        return tool.Finish();
    }

    private string Answer(GroupCollection asked)
    {
        if (asked["way"].Success)
        {
            tug.Type($"roll {(asked["way"].Value == "forwards" ? 2 : -2) * Direction}");
            return tug.Error.Await(@"^Rolled (\S+) m").Groups[1].Value;
        }

        if (asked["turned"].Success)
        {
            return tug.Wheels(asked["turned"].Value) switch { > 5 => "left", < -5 => "Right", _ => "none" };
        }

        return asked["axle"].Success
            ? $"{tug.Wheels(asked["axle"].Value) * (asked["side"].Value == "left" ? 1 : -1)}"
            : "";
    }
}
