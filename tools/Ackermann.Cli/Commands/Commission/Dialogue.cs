using Ackermann.Cli.Link;
using Ackermann.Files;

namespace Ackermann.Cli.Commands.Commission;

/// <summary>Talks with the engineer on standard error, and keeps listening to the board meanwhile.</summary>
internal sealed class Dialogue(Terminal terminal, BoardConsole console)
{
    private Task<string?>? _reading;

    public void Heading(string title) => terminal.Error.WriteLine($"{terminal.Error.NewLine}== {title} ==");

    public void Say(string text) => terminal.Error.WriteLine(text.ReplaceLineEndings(terminal.Error.NewLine));

    /// <summary>The next line typed, trimmed and in lower case.</summary>
    public string Ask(string question)
    {
        Say(question);
        terminal.Error.Write(terminal.ErrorIsScreen ? "> " : "");
        terminal.Error.Flush();

        // A restart ends the question but not the read, which then serves the next one.
        _reading ??= Task.Factory.StartNew(
            terminal.In.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (!_reading.IsCompleted)
            {
                console.Listen();
            }
        }
        catch when (terminal.ErrorIsScreen)
        {
            // What is said next must not stand behind the prompt.
            terminal.Error.WriteLine();
            throw;
        }

        (string? answer, _reading) = (_reading.GetAwaiter().GetResult(), null);
        return answer?.Trim().ToLowerInvariant()
            ?? throw new InputException("standard input", "it ended before the last question was answered.");
    }

    /// <summary>One of the choices, which the engineer may shorten.</summary>
    public string Choose(string question, params string[] choices)
    {
        while (true)
        {
            string answer = Ask($"{question} [{string.Join('/', choices)}]");
            if (Array.FindAll(choices, choice => choice.StartsWith(answer, StringComparison.Ordinal)) is [var chosen])
            {
                return chosen;
            }

            Say($"Type {string.Join(" or ", choices)}.");
        }
    }

    /// <summary>An angle in radians, typed in degrees. Enter alone takes the expected one.</summary>
    public double AskAngle(string question, double expected, double lowest, double highest)
    {
        (double least, double most) =
            (Math.Round(double.RadiansToDegrees(lowest)), Math.Round(double.RadiansToDegrees(highest)));
        while (true)
        {
            string answer = Ask($"{question} [Enter: {double.RadiansToDegrees(expected):0.0}]");
            if (answer.Length == 0)
            {
                return expected;
            }

            if (NumberText.TryParse(answer.TrimEnd('\u00B0'), out double degrees)
                && degrees >= least && degrees <= most)
            {
                return double.DegreesToRadians(degrees);
            }

            Say($"Expected {NumberText.Describe("a number", least, most, "degrees")}.{NumberText.Hint(answer)}");
        }
    }
}
