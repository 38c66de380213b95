using System.Collections.Concurrent;

namespace Ackermann.Cli.Commands.Live;

/// <summary>Reads standard input on a thread of its own, so that the simulation never waits for it.</summary>
internal sealed class Keyboard
{
    private const int MostWaiting = 100;
    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentQueue<string> _lines = new();

    public Keyboard(Terminal terminal) => new Thread(() => Read(terminal)) { IsBackground = true }.Start();

    /// <summary>The oldest line that has been typed, or null.</summary>
    public string? Next() => _lines.TryDequeue(out string? line) ? line : null;

    private void Read(Terminal terminal)
    {
        try
        {
            while (true)
            {
                if (!terminal.MayRead() || _lines.Count >= MostWaiting)
                {
                    Thread.Sleep(Nap);
                }
                else if (terminal.In.ReadLine() is { } line)
                {
                    _lines.Enqueue(line);
                }
                else
                {
                    return;
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Under nohup there is no input to read, and the simulator runs on without it.
        }
    }
}
