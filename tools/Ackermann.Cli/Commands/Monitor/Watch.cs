using Ackermann.Cli.Link;

namespace Ackermann.Cli.Commands.Monitor;

/// <summary>What the monitor has seen of one board.</summary>
internal sealed class Watch
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private TimeSpan _heardAt;

    /// <summary>Raised with a sentence when something changes that a person should know of.</summary>
    public event Action<string>? Happened;

    public TugSample? Tug { get; private set; }

    public SystemSample? System { get; private set; }

    /// <summary>Why the values on show are stale, or null while they are live.</summary>
    public string? Trouble { get; private set; }

    public string? FirstFault { get; private set; }

    public int Samples { get; private set; }

    public int BadLines { get; private set; }

    public int Restarts { get; private set; }

    public int Disconnections { get; private set; }

    public double LongestTickUs { get; private set; }

    /// <summary>The reason in plain words that the controller gives for not arming or changing mode, or null.</summary>
    public string? Refusal => System is { Refusal: not "none" } system ? PlainWords.OfRefusal(system.Refusal) : null;

    /// <summary>Takes the next message, or null for a moment without one.</summary>
    public void Add(Message? message, TimeSpan now)
    {
        switch (message)
        {
            case TugSample sample:
                _heardAt = now;
                Add(sample);
                break;
            case SystemSample system:
                Add(system);
                break;
            case Restart:
                Restarts++;
                (Tug, System) = (null, null);
                Happened?.Invoke("the board restarted");
                break;
            case Noise:
                // The port may have opened in the middle of a line.
                BadLines += Samples > 0 || now > Patience ? 1 : 0;
                break;
        }

        if (Trouble is null && now - _heardAt > Patience)
        {
            Report("no telemetry is arriving; check the board's power, the wiring and --baud");
        }
    }

    public void LosePort(bool canReturn)
    {
        Disconnections++;
        Report(canReturn ? "the port has gone; waiting for it to return" : "the pseudo-terminal has closed");
    }

    public void RegainPort(TimeSpan now)
    {
        (Trouble, _heardAt) = (null, now);
        Happened?.Invoke("the port is back");
    }

    private void Report(string trouble) => Happened?.Invoke(Trouble = trouble);

    private void Add(TugSample sample)
    {
        (TugSample? before, Tug) = (Tug, sample);
        Samples++;
        if (Trouble is not null)
        {
            Trouble = null;
            Happened?.Invoke("telemetry is arriving");
        }

        if (sample.HasFault && sample.Fault != before?.Fault)
        {
            FirstFault ??= sample.Fault;
            Happened?.Invoke($"fault: {PlainWords.OfFault(sample.Fault)}");
        }
        else if (sample.State != before?.State)
        {
            // The refusal comes only once a second, and belonged to the state before.
            System = System is null ? null : System with { Refusal = "none" };
            Happened?.Invoke(sample.State);
        }
    }

    private void Add(SystemSample system)
    {
        (string? before, System) = (Refusal, system);
        LongestTickUs = Math.Max(LongestTickUs, system.LongestTickUs);
        if (Refusal is { } refusal && refusal != before)
        {
            Happened?.Invoke($"refusal: {refusal}");
        }
    }
}
