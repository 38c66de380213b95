using System.Numerics;

namespace Ackermann.Calibration.Fitting;

/// <summary>A place on a <see cref="Course"/>.</summary>
/// <param name="Time">Seconds on the log's clock.</param>
/// <param name="Metres">From the station before; 0 where a leg starts.</param>
/// <param name="Truth">The fix, or null in a gap.</param>
internal readonly record struct Station(double Time, double Metres, Complex? Truth)
{
    public bool StartsLeg => Metres == 0;
}
