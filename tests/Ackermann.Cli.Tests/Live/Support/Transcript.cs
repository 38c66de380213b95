using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Ackermann.Cli.Tests;

/// <summary>An output stream whose lines a test can wait for. Tests wait for events, never for a time.</summary>
internal sealed class Transcript : TextWriter
{
    /// <summary>Only a test that fails ever waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly List<string> _lines = [];
    private readonly StringBuilder _partial = new();
    private int _taken;
    private bool _hasEnded;

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        lock (_lines)
        {
            if (value == '\n')
            {
                _lines.Add(_partial.ToString().TrimEnd('\r'));
                _partial.Clear();
                System.Threading.Monitor.PulseAll(_lines);
            }
            else
            {
                _partial.Append(value);
            }
        }
    }

    public void End()
    {
        lock (_lines)
        {
            _hasEnded = true;
            System.Threading.Monitor.PulseAll(_lines);
        }
    }

    /// <summary>Passes over lines up to the next one that matches, and fails if the output ends first.</summary>
    public Match Await(string pattern)
        => TryAwait(pattern) ?? throw new EndOfStreamException($"No line matched \"{pattern}\":\n{this}");

    public Match TryAwait(string pattern)
    {
        var waited = Stopwatch.StartNew();
        lock (_lines)
        {
            while (_taken < _lines.Count || !_hasEnded)
            {
                if (waited.Elapsed > Patience)
                {
                    throw new TimeoutException($"Still waiting for \"{pattern}\":\n{this}");
                }

                if (_taken == _lines.Count)
                {
                    System.Threading.Monitor.Wait(_lines, Patience);
                }
                else if (Regex.Match(_lines[_taken++], pattern) is { Success: true } match)
                {
                    return match;
                }
            }

            return null;
        }
    }

    public override string ToString()
    {
        lock (_lines)
        {
            return string.Concat(_lines.Select(line => line + "\n")) + _partial;
        }
    }
}
