using System.Runtime.InteropServices;

namespace Ackermann.Cli.Shell;

/// <summary>
/// Turns the first Ctrl-C, termination or hang-up into a request to stop. A second Ctrl-C ends the process.
/// </summary>
internal sealed class InterruptSignal : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private PosixSignalRegistration[]? _registrations;

    public CancellationToken Catch()
    {
        _registrations ??= [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }
            .Select(signal => PosixSignalRegistration.Create(signal, OnSignal))];
        return _stop.Token;
    }

    public void Dispose()
    {
        Array.ForEach(_registrations ?? [], registration => registration.Dispose());
        _stop.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = !_stop.IsCancellationRequested || context.Signal != PosixSignal.SIGINT;
        _stop.Cancel();
    }
}
