namespace Ackermann.Simulation;

/// <summary>When a node sends a periodic frame: from a random phase, each time up to a jitter late.</summary>
internal sealed class FrameSchedule
{
    private readonly long _periodUs;
    private readonly int _jitterUs;
    private readonly Noise _noise;
    private long _nominalUs;

    public FrameSchedule(long periodUs, int jitterUs, Noise noise)
    {
        (_periodUs, _jitterUs, _noise) = (periodUs, jitterUs, noise);
        DueUs = _nominalUs = 1 + noise.Below((int)periodUs);
    }

    public long DueUs { get; private set; }

    /// <summary>Whether the frame is due. If so, the next is scheduled.</summary>
    public bool Take(long nowUs)
    {
        if (nowUs < DueUs)
        {
            return false;
        }

        _nominalUs += _periodUs;
        DueUs = _nominalUs + _noise.Below(_jitterUs);
        return true;
    }
}
