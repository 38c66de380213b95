namespace Ackermann.Tracking.Simulation;

/// <summary>A positioning system: the true pose at 10 Hz, with noise, 100 ms late.</summary>
internal sealed class FixSource(Noise noise)
{
    public const double PositionNoise = 0.02;
    public const double HeadingNoise = 0.2 * Math.PI / 180;

    // The period and the latency are the same, so each fix arrives as the next is taken.
    private const int PeriodTicks = 5;

    private (double Time, Pose Pose)? _onItsWay;
    private long _tick;

    /// <summary>Call once a tick. Returns the fix that arrives now, if one does, and when it was taken.</summary>
    public (double Time, Pose Pose)? Poll(double now, Pose truth)
    {
        if (_tick++ % PeriodTicks != 0)
        {
            return null;
        }

        (double, Pose)? arrived = _onItsWay;
        _onItsWay = (now, new Pose(
            truth.X + noise.Gaussian(PositionNoise),
            truth.Y + noise.Gaussian(PositionNoise),
            truth.Heading + noise.Gaussian(HeadingNoise)));
        return arrived;
    }
}
