using System.Numerics;
using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Fitting;

/// <summary>The legs of a drive that a fit may use. Stations go by distance, so a stop weighs nothing.</summary>
internal sealed class Course
{
    private readonly Drive _drive;
    private readonly int[] _bracketingReadings;

    /// <param name="survey">The drive and its truth.</param>
    /// <param name="legs">In order, and apart.</param>
    /// <param name="spacing">Metres between stations.</param>
    public Course(Survey survey, Leg[] legs, double spacing)
        : this(survey.Drive, [.. legs.SelectMany(leg => Along(survey, leg, spacing))])
    {
    }

    private Course(Drive drive, Station[] stations)
    {
        (_drive, Stations) = (drive, stations);

        // Only the readings on either side of a station need their pose kept.
        _bracketingReadings =
        [
            .. Stations.Select(station => drive.Track.IndexAt(station.Time))
                .SelectMany(index => new[] { index, Math.Min(index + 1, drive.Readings.Length - 1) })
                .Distinct().Order(),
        ];
        double[] angles = [0, .. _bracketingReadings.Select(index => drive.Readings[index].Steering)];
        Reach = Math.Min(angles.Max(), -angles.Min());
    }

    public Station[] Stations { get; }

    public int FixCount => Stations.Count(station => station.Truth is not null);

    /// <summary>The largest steering angle in radians that is reached under way on both sides.</summary>
    public double Reach { get; }

    /// <summary>The course up to a number of stations.</summary>
    public Course Opening(int stations) => stations < Stations.Length ? new Course(_drive, Stations[..stations]) : this;

    /// <summary>Where the firmware's estimator puts the antenna at each station.</summary>
    public Complex[] Estimate(ParameterSet vehicle)
    {
        Track track = Track.Reckon(_drive.Readings, vehicle, _bracketingReadings);
        Complex antenna = Survey.AntennaOf(vehicle);
        return Array.ConvertAll(Stations, station => track.At(station.Time).Carry(antenna));
    }

    private static IEnumerable<Station> Along(Survey survey, Leg leg, double spacing)
    {
        TrackPoint[] track = survey.Drive.Track.Points;
        int end = survey.FirstAt(leg.To);
        int last = -1;
        for (int fix = survey.FirstAt(leg.From); fix < end; fix = survey.FirstAt(survey.Distances[fix] + spacing))
        {
            // A gap in the log starts a new leg. Through one in the truth, stations without a fix carry the drift.
            double metres = last < 0 || survey.HasOutage(last, fix)
                ? 0
                : survey.Distances[fix] - survey.Distances[last];
            int steps = Math.Max(1, (int)(metres / spacing / 2));
            for (int step = 1; step < steps; step++)
            {
                double distance = track[0].Distance + survey.Distances[last] + (metres * step / steps);
                int index = Math.Min(Sorted.CountWhile(track, point => point.Distance < distance), track.Length - 1);
                yield return new Station(track[index].Time, metres / steps, null);
            }

            yield return new Station(survey.Fixes[fix].Time, metres / steps, survey.Positions[fix]);
            last = fix;
        }
    }
}
