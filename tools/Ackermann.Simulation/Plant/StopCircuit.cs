namespace Ackermann.Simulation;

/// <summary>What stops the tug: a stop request on the bus, or the watchdog relay when the heartbeat ends.</summary>
internal sealed class StopCircuit(int statusId)
{
    private const long WatchdogUs = 200_000;

    private readonly StatusFrame _status = new();
    private long _lastBeatUs;

    public void Hear(CanFrame frame)
    {
        if (frame.Id == statusId)
        {
            _status.TryRead(frame);
        }
    }

    public void Beat(long nowUs) => _lastBeatUs = nowUs;

    public bool IsWatchdogOpen(long nowUs) => nowUs - _lastBeatUs > WatchdogUs;

    public bool Brakes(long nowUs) => _status.StopRequested || IsWatchdogOpen(nowUs);
}
