using System.Diagnostics;

namespace Ackermann.Cli.Shell;

/// <summary>A percentage on standard error: redrawn in place on a screen, and a line now and then in a log.</summary>
internal sealed class ProgressLine(string label, Terminal terminal) : IProgress<double>
{
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private int _width;

    public void Report(double value)
    {
        if (_sinceShown.Elapsed.TotalSeconds < (terminal.ErrorIsScreen ? 0.3 : 5))
        {
            return;
        }

        _sinceShown.Restart();
        string text = $"{label}: {Math.Clamp(value, 0, 1) * 100,3:0}%";
        _width = terminal.ErrorIsScreen ? text.Length : 0;
        terminal.Error.Write(terminal.ErrorIsScreen ? $"\r{text}" : text + terminal.Error.NewLine);
    }

    public void Erase()
    {
        if (_width > 0)
        {
            terminal.Error.Write($"\r{new string(' ', _width)}\r");
            _width = 0;
        }
    }
}
