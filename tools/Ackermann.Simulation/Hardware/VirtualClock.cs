namespace Ackermann.Simulation;

/// <summary>A clock that moves only when it is waited on or set.</summary>
public sealed class VirtualClock : IClock
{
    public long NowUs { get; set; }

    /// <summary>Runs the outside world up to the deadline that it is given. It may take the clock past it.</summary>
    public Action<long>? Waiting { get; set; }

    public void WaitUntil(long deadlineUs)
    {
        Waiting?.Invoke(deadlineUs);
        if (deadlineUs - NowUs > 0)
        {
            NowUs = deadlineUs;
        }
    }
}
