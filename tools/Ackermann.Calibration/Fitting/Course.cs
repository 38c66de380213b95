using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Fitting;

/// <summary>The legs of a drive that a fit may use. Stations go by distance, so a stop weighs nothing.</summary>
internal sealed class Course
{
    /// <summary>After a gap in the truth that needs more stations than this, the heading is long lost.</summary>
    private const int MostBlindSteps = 100;

    /// <summary>Radians. In a smaller turn, the body's sway moves an antenna as much as its place does.</summary>
    private const double LeastTurn = 0.1;

    private readonly Survey _survey;
    private readonly ParameterSet _stated;
    private readonly RestingGyro? _rest;
    private readonly int[] _bracketingReadings;

    /// <param name="survey">The drive and its truth.</param>
    /// <param name="stated">The vehicle, for its size.</param>
    /// <param name="legs">In order, and apart.</param>
    public Course(Survey survey, ParameterSet stated, params Leg[] legs)
        : this(survey, stated, [.. legs.SelectMany(leg => Along(survey, leg, Spacing(survey, stated)))],
            survey.Drive.UsesGyro(stated) ? RestingGyro.In(survey, legs) : null)
    {
    }

    private Course(Survey survey, ParameterSet stated, Station[] stations, RestingGyro? rest)
    {
        (_survey, _stated, Stations, _rest) = (survey, stated, stations, rest);
        _bracketingReadings = BracketingReadings(0);
        double[] angles = [0, .. _bracketingReadings.Select(index => Drive.Readings[index].Steering)];
        ReachesFar = Math.Min(angles.Max(), -angles.Min()) >= stated[Parameter.MaxSteeringAngle] / 2;
        Turns = Swerve() > LeastTurn;
    }

    public Drive Drive => _survey.Drive;

    /// <summary>Whether the truth's clock was set from this drive.</summary>
    public bool IsClockFound => _survey.ClockOffset != 0;

    public Station[] Stations { get; }

    public int FixCount => Stations.Count(station => station.Truth is not null);

    /// <summary>Whether the wheels reach half of their lock under way, on both sides.</summary>
    public bool ReachesFar { get; }

    /// <summary>Whether the heading changes enough to swing one part of the body round another.</summary>
    public bool Turns { get; }

    /// <summary>The course up to a number of stations.</summary>
    public Course Opening(int stations) =>
        stations < Stations.Length ? new Course(_survey, _stated, Stations[..stations], _rest) : this;

    /// <summary>The course with seconds added to the truth's times, as far as it stays within the log.</summary>
    public Course Shifted(double seconds)
    {
        Station[] stations =
        [
            .. Stations.Select(station => station with { Time = station.Time + seconds })
                .SkipWhile(station => station.Time < Drive.Readings[0].Time || station.Truth is null)
                .TakeWhile(station => station.Time <= Drive.Readings[^1].Time)
                .Select((station, i) => i == 0 ? station with { Metres = 0 } : station),
        ];
        return new Course(_survey, _stated, stations, _rest);
    }

    /// <summary>The firmware's estimate at each station, with seconds added to the stations' times.</summary>
    public TrackPoint[] Reckon(ParameterSet vehicle, double shift)
    {
        int[] kept = shift == 0 ? _bracketingReadings : BracketingReadings(shift);
        Track track = Track.Reckon(Drive.Readings, vehicle, kept);
        return Array.ConvertAll(Stations, station => track.At(station.Time + shift));
    }

    /// <summary>Standard deviations by which the gyro at rest exceeds a vehicle's bias; 0 without a stop.</summary>
    public double RestMiss(ParameterSet vehicle) => _rest is not null && vehicle[Parameter.YawRateSource] != 0
        ? (_rest.Rate - vehicle[Parameter.GyroBias]) / _rest.Doubt
        : 0;

    // Radians by which the steered heading departs from one steady curve, which a wrong offset would draw too.
    private double Swerve()
    {
        double[] angles = [.. Stations.Select(station => Drive.Readings[Drive.Track.IndexAt(station.Time)].Steering)];
        (double mean, double turned) = (angles.DefaultIfEmpty().Average(), 0);
        double[] turns = [0, .. Stations.Select((station, i) => turned += (angles[i] - mean) * station.Metres)];
        return (turns.Max() - turns.Min()) / _stated[Parameter.Wheelbase];
    }

    // Only the readings on either side of a station need their pose kept.
    private int[] BracketingReadings(double shift) =>
    [
        .. Stations.Select(station => Drive.Track.IndexAt(station.Time + shift))
            .SelectMany(index => new[] { index, Math.Min(index + 1, Drive.Readings.Length - 1) })
            .Distinct().Order(),
    ];

    // Metres between stations. Over less than a wheelbase, a vehicle does not move as its kinematics say.
    private static double Spacing(Survey survey, ParameterSet stated) =>
        Math.Clamp(survey.Drive.Track.Distance / 100, 0.01, stated[Parameter.Wheelbase]);

    private static IEnumerable<Station> Along(Survey survey, Leg leg, double spacing)
    {
        TrackPoint[] track = survey.Drive.Track.Points;
        int end = survey.FirstAt(leg.To);
        int last = -1;
        for (int fix = survey.FirstAt(leg.From); fix < end; fix = survey.Beyond(fix, spacing))
        {
            // A gap in the log starts a new leg. Through one in the truth, stations without a fix carry the drift.
            double metres = last < 0 || survey.HasOutage(last, fix)
                ? 0
                : survey.Distances[fix] - survey.Distances[last];
            metres = metres > 2 * MostBlindSteps * spacing ? 0 : metres;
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
