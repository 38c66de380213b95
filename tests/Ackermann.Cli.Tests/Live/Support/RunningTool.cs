using System.Collections.Concurrent;
using Ackermann.Cli.Commands;
using Ackermann.Cli.Shell;

namespace Ackermann.Cli.Tests;

/// <summary>The tool on a thread of its own, with a keyboard and a Ctrl-C.</summary>
internal class RunningTool : IDisposable
{
    private readonly Keys _keys = new();
    private readonly CancellationTokenSource _interrupt = new();
    private readonly Thread _thread;
    private int _status;

    public RunningTool(params string[] args)
    {
        _thread = new Thread(() =>
        {
            _status = CommandShell.Run(CommandList.Create(), args, new(_keys, Out, Error, () => _interrupt.Token));
            Out.End();
            Error.End();
        });
        _thread.IsBackground = true;
        _thread.Start();
    }

    public Transcript Out { get; } = new();

    public Transcript Error { get; } = new();

    public void Type(string line) => _keys.Lines.Add(line);

    /// <summary>Presses Ctrl-C.</summary>
    public ToolRun Interrupt()
    {
        _interrupt.Cancel();
        return Finish();
    }

    public ToolRun Finish()
    {
        Assert.True(_thread.Join(Transcript.Patience), $"The tool did not end:\n{Error}");
        return new ToolRun(_status, Out.ToString(), Error.ToString());
    }

    public void Dispose()
    {
        Interrupt();
        _keys.Lines.CompleteAdding();
    }

    private sealed class Keys : TextReader
    {
        public BlockingCollection<string> Lines { get; } = [];

        public override string ReadLine() => Lines.TryTake(out string line, Timeout.Infinite) ? line : null;
    }
}
