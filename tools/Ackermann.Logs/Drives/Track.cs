using System.Numerics;
using Ackermann.Firmware;

namespace Ackermann.Logs.Drives;

/// <summary>A dead-reckoned path.</summary>
/// <param name="points">In order of time; at least one.</param>
public sealed class Track(TrackPoint[] points)
{
    public TrackPoint[] Points => points;

    public double Distance => points[^1].Distance - points[0].Distance;

    public double Duration => points[^1].Time - points[0].Time;

    /// <summary>Metres a second, in either direction.</summary>
    public double TopSpeed => points.Max(point => Math.Abs(point.Speed));

    /// <summary>Runs the firmware's estimator from the origin, with a point for every reading.</summary>
    public static Track Reckon(Reading[] readings, ParameterSet vehicle) =>
        Reckon(readings, vehicle, [.. Enumerable.Range(0, readings.Length)]);

    /// <summary>The same, with points only for the readings that have these rising indices.</summary>
    public static Track Reckon(Reading[] readings, ParameterSet vehicle, int[] kept) =>
        Reckon(readings, vehicle, kept, null);

    /// <summary>The same, and shows the estimator after each reading that is kept.</summary>
    internal static Track Reckon(
        Reading[] readings, ParameterSet vehicle, int[] kept, Action<Reading, DeadReckoner>? show)
    {
        var reckoner = new DeadReckoner(vehicle);
        var points = new TrackPoint[kept.Length];
        double origin = readings[0].Time;
        for (int i = 0, next = 0; next < kept.Length; i++)
        {
            Reading reading = readings[i];
            if (!double.IsNaN(reading.Speed))
            {
                reckoner.MeasureSpeed(Microseconds(reading.SpeedTime - origin), reading.Speed);
            }

            if (reading.IsSpeedLost)
            {
                reckoner.LoseSpeed();
            }

            if (!double.IsNaN(reading.YawRate))
            {
                reckoner.MeasureYawRate(Microseconds(reading.YawRateTime - origin), reading.YawRate);
            }

            reckoner.Advance(Microseconds(reading.Time - origin), reading.Steering, reading.RearSteering);
            if (i == kept[next])
            {
                var position = new Complex(reckoner.Pose.X, reckoner.Pose.Y);
                points[next++] = new(reading.Time, position, reckoner.Pose.Heading, reckoner.Distance, reckoner.Speed);
                show?.Invoke(reading, reckoner);
            }
        }

        return new Track(points);
    }

    public static long Microseconds(double seconds) => (long)Math.Round(seconds * 1e6);

    /// <summary>The last point at or before a time, or else the first.</summary>
    public int IndexAt(double time) => Math.Max(0, Sorted.CountWhile(points, point => point.Time <= time) - 1);

    /// <summary>The estimate between two points. Outside the track, it is the nearer end's.</summary>
    public TrackPoint At(double time) => After(IndexAt(time), time);

    /// <summary>The estimate at each of many times, which must be in order. It takes one pass over the track.</summary>
    public IEnumerable<TrackPoint> Along(IEnumerable<double> times)
    {
        int index = 0;
        foreach (double time in times)
        {
            while (index + 1 < points.Length && points[index + 1].Time <= time)
            {
                index++;
            }

            yield return After(index, time);
        }
    }

    private TrackPoint After(int index, double time)
    {
        (TrackPoint from, TrackPoint to) = (points[index], points[Math.Min(index + 1, points.Length - 1)]);
        double share = to.Time > from.Time ? Math.Max(0, (time - from.Time) / (to.Time - from.Time)) : 0;
        return new TrackPoint(
            time,
            from.Position + (share * (to.Position - from.Position)),
            from.Heading + (share * Math.IEEERemainder(to.Heading - from.Heading, Math.Tau)),
            double.Lerp(from.Distance, to.Distance, share),
            from.Speed);
    }
}
