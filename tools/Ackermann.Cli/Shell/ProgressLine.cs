using System.Diagnostics;

namespace Ackermann.Cli.Shell;

/// <summary>Progress on standard error: a bar that is redrawn on a screen, and a line now and then in a log.</summary>
internal sealed class ProgressLine(string label, Terminal terminal) : IProgress<double>
{
    private const int BarWidth = 24;

    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private int _width;

    public void Report(double value)
    {
        if (_sinceShown.Elapsed.TotalSeconds < (terminal.ErrorIsScreen ? 0.3 : 5))
        {
            return;
        }

        _sinceShown.Restart();
        value = Math.Clamp(value, 0, 1);
        string bar = terminal.ErrorIsScreen ? $"[{new string('#', (int)(value * BarWidth)),-BarWidth}] " : "";
        string text = $"{label}: {bar}{value * 100,3:0}%";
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
