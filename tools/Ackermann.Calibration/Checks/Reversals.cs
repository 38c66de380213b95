using System.Numerics;
using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Checks;

/// <summary>Finds where a vehicle whose speed has no sign backs: the log stops, and the truth folds back.</summary>
internal sealed class Reversals
{
    /// <summary>Metres a second. A slow sensor may never read less than this between two directions.</summary>
    private const double StopSpeed = 0.7;

    /// <summary>Metres a second by which the speed must rise on both sides of a stop.</summary>
    private const double LeastRise = 0.15;

    /// <summary>Metres before and after a stop over which the direction of travel is taken.</summary>
    private const double LongestChord = 3, ShortestChord = 0.4;

    /// <summary>Radians between the truth's bend and the log's. A fold makes it nearly π.</summary>
    private const double Fold = 2;

    private readonly Survey _survey;
    private readonly double[] _times;

    private Reversals(Survey survey, double[] times) => (_survey, _times) = (survey, times);

    public string Cause => $"the speed has no sign, but the truth shows the vehicle reversing. It changes direction "
        + $"{(_times.Length == 1 ? "once," : $"{_times.Length} times, first")} "
        + $"{_times[0] - _survey.Drive.Readings[0].Time:0.#} s into the drive.";

    /// <summary>Null if the speed has a sign, or the vehicle keeps its direction.</summary>
    public static Reversals? Find(Survey survey, ParameterSet vehicle)
    {
        if (Array.Exists(survey.Drive.Readings, reading => reading.Speed < -LeastRise))
        {
            return null;
        }

        Complex[] estimate = survey.Antenna(survey.SteeredTrack, vehicle);
        TrackPoint[] stops = [.. Stops(survey.Drive.Track.Points)];
        double Place(int stop) => stop < 0 ? double.MinValue
            : stop == stops.Length ? double.MaxValue : stops[stop].Distance - survey.Drive.Track.Points[0].Distance;

        bool Folds(int stop)
        {
            int before = survey.FirstAt(Math.Max(Place(stop) - LongestChord, Place(stop - 1)));
            int at = survey.FirstAt(Place(stop) - (ShortestChord / 4));
            int after = survey.FirstAt(Math.Min(Place(stop) + LongestChord, Place(stop + 1))) - 1;

            // A chord that the log does not bear out is noise, or a jump of the receiver.
            bool IsSound(int from, int to) =>
                survey.Distances[to] - survey.Distances[from] is > ShortestChord and var way
                && (survey.Positions[to] - survey.Positions[from]).Magnitude / way is > 0.5 and < 1.6;
            double BendOf(Complex[] path) => Bend.Of(path, before, at, after);
            return before < at && at < after && IsSound(before, at) && IsSound(at, after)
                && Math.Abs(Math.IEEERemainder(BendOf(survey.Positions) - BendOf(estimate), Math.Tau)) > Fold;
        }

        double[] times = [.. stops.Where((_, stop) => Folds(stop)).Select(stop => stop.Time)];
        return times.Length > 0 ? new Reversals(survey, times) : null;
    }

    /// <summary>The drive with signs. The direction in which it goes furthest is taken as forwards.</summary>
    public Drive Signed(ParameterSet vehicle)
    {
        Drive drive = _survey.Drive;
        int Sign(double time) => Logs.Sorted.CountWhile(_times, change => change < time) % 2 == 0 ? 1 : -1;

        TrackPoint[] points = drive.Track.Points;
        double net = points.Skip(1).Zip(points, (to, from) => Sign(to.Time) * (to.Distance - from.Distance)).Sum();
        int first = net < 0 ? -1 : 1;
        Reading[] readings =
            Array.ConvertAll(drive.Readings, read => read with { Speed = first * Sign(read.Time) * read.Speed });
        return drive with { Readings = readings, Track = Track.Reckon(readings, vehicle) };
    }

    // The bottom of each valley of the speed that is low enough.
    private static IEnumerable<TrackPoint> Stops(TrackPoint[] points)
    {
        (TrackPoint extreme, bool isFalling) = (points[0], false);
        foreach (TrackPoint point in points)
        {
            double rise = point.Speed - extreme.Speed;
            bool hasTurned = (isFalling ? rise : -rise) > LeastRise;
            if (hasTurned && isFalling && extreme.Speed < StopSpeed)
            {
                yield return extreme;
            }

            extreme = hasTurned || rise < 0 == isFalling ? point : extreme;
            isFalling ^= hasTurned;
        }
    }
}
