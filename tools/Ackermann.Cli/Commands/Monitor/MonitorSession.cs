using System.Diagnostics;
using System.Text;
using Ackermann.Cli.Link;

namespace Ackermann.Cli.Commands.Monitor;

/// <summary>Listens to one port, and opens it again whenever it has been away.</summary>
internal sealed class MonitorSession(PortAddress address) : IDisposable
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan ReopenInterval = TimeSpan.FromMilliseconds(250);

    // Someone may have left the telemetry off. Nothing else is ever sent.
    private static readonly byte[] Greeting = Encoding.ASCII.GetBytes(BoardConsole.Greeting + "telemetry on\n");

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly MessageReader _reader = new();
    private IPort? _port = address.Open();
    private bool _hasGreeted;

    /// <summary>Raised with each message and the time since the session began.</summary>
    public event Action<Message, TimeSpan>? Heard;

    public Watch Watch { get; } = new();

    /// <summary>Listens until told to stop, or until the port has gone for good.</summary>
    /// <param name="goesOn">Asked after every message, and at least four times a second.</param>
    public void Run(Func<TimeSpan, bool> goesOn)
    {
        while (goesOn(_clock.Elapsed) && (_port is not null || address.CanReturn))
        {
            if (_port is null)
            {
                Reopen();
            }
            else
            {
                Pass(Receive(_port, Slice));
            }
        }

        // What has come but was not yet handled belongs in the recording too.
        for (var draining = Stopwatch.StartNew(); _port is not null && draining.Elapsed < ReopenInterval;)
        {
            if (Receive(_port, TimeSpan.FromMilliseconds(2)) is not { } message)
            {
                break;
            }

            Pass(message);
        }
    }

    public void Dispose() => _port?.Dispose();

    private void Pass(Message? message)
    {
        Watch.Add(message, _clock.Elapsed);
        if (message is not null)
        {
            Heard?.Invoke(message, _clock.Elapsed);
        }
    }

    private Message? Receive(IPort port, TimeSpan wait)
    {
        try
        {
            if (!_hasGreeted)
            {
                port.Write(Greeting);
                _hasGreeted = true;
            }

            return _reader.Read(port, wait);
        }
        catch (IOException)
        {
            port.Dispose();
            (_port, _hasGreeted) = (null, false);
            Watch.LosePort(address.CanReturn);
            return null;
        }
    }

    private void Reopen()
    {
        Thread.Sleep(ReopenInterval);
        if ((_port = address.TryReopen()) is not null)
        {
            Watch.RegainPort(_clock.Elapsed);
        }
    }
}
