using System.Numerics;
using Ackermann.Calibration.Clock;
using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Logs;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Scoring;

/// <summary>The fixes that fall within a drive: how far along it each lies, and where the truth breaks.</summary>
public sealed class Survey
{
    /// <summary>Seconds. Fixes this far apart are no gap, whatever their usual spacing.</summary>
    private const double ShortestGap = 1;

    /// <summary>Metres by which a step of the truth may differ from the estimate's and be no jump.</summary>
    private const double SmallestJump = 1;

    /// <summary>The share of a step's length that an uncalibrated estimate may have wrong.</summary>
    private const double ScaleError = 0.2;

    private readonly ParameterSet _vehicle;
    private readonly double[] _outages;
    private Track? _steered;

    /// <param name="drive">The log.</param>
    /// <param name="truth">The fixes.</param>
    /// <param name="vehicle">The vehicle with which the log was replayed.</param>
    /// <param name="clockOffset">Seconds to add to the truth's times.</param>
    /// <exception cref="InputException">The truth and the log do not overlap in time.</exception>
    public Survey(Drive drive, Truth truth, ParameterSet vehicle, double clockOffset = 0)
    {
        (Drive, Truth, _vehicle, ClockOffset) = (drive, truth, vehicle, clockOffset);
        (double start, double end) = (drive.Readings[0].Time, drive.Readings[^1].Time);
        Fixes =
        [
            .. truth.Fixes.Select(fix => fix with { Time = fix.Time + clockOffset })
                .Where(fix => fix.Time >= start && fix.Time <= end),
        ];
        if (Fixes.Length < 2)
        {
            throw new InputException(truth.Path, $"it runs from {truth.Fixes[0].Time:0.###} to "
                + $"{truth.Fixes[^1].Time:0.###} s, and the log from {start:0.###} to {end:0.###} s. They need one "
                + "clock. " + (ClockSearch.Find(drive, SteeredTrack, truth, vehicle) is { } match
                    ? $"Their speeds and turns agree if you add {match.Offset:0.##} to --truth-offset."
                    : "Their speeds and turns do not tell the seconds to add to the truth's times, so give them with "
                        + $"--truth-offset. {start - truth.Fixes[0].Time:0.###} would line up their starts."));
        }

        Positions = [.. Fixes.Select(fix => fix.Position)];

        // A speed sample can take back a little of the way that was assumed before it came.
        double farthest = 0;
        double origin = drive.Track.Points[0].Distance;
        Distances = [.. AtFixes(drive.Track).Select(point => farthest = Math.Max(farthest, point.Distance - origin))];
        _outages =
        [
            .. drive.Readings.Where((reading, i) => reading.IsSpeedLost && drive.Track.Points[i].Distance > origin)
                .Select(reading => reading.Time),
        ];
        (EndsGap, EndsJump) = FindBreaks(Antenna(drive.Track, vehicle));
    }

    public Drive Drive { get; }

    public Truth Truth { get; }

    /// <summary>Seconds that were added to the truth's times.</summary>
    public double ClockOffset { get; }

    /// <summary>Whether that offset may be a chance match, so that only a close fit bears it out.</summary>
    internal bool IsClockWeak { get; init; }

    /// <summary>The path by speed and steering alone. Several checks read it, so it is reckoned once.</summary>
    internal Track SteeredTrack { get => _steered ??= Drive.SteeredTrack(_vehicle); init => _steered = value; }

    public Fix[] Fixes { get; }

    /// <summary>Each fix's position.</summary>
    public Complex[] Positions { get; }

    /// <summary>Metres that the log has covered at each fix.</summary>
    public double[] Distances { get; }

    /// <summary>For each fix, whether the vehicle moved unseen before it.</summary>
    public bool[] EndsGap { get; }

    /// <summary>For each fix, whether the step to it is not one that the vehicle made.</summary>
    public bool[] EndsJump { get; }

    public static Complex AntennaOf(ParameterSet vehicle) =>
        new(vehicle[Parameter.AntennaX], vehicle[Parameter.AntennaY]);

    /// <summary>Where a track puts the antenna at each fix.</summary>
    public Complex[] Antenna(Track track, ParameterSet vehicle) =>
        [.. AtFixes(track).Select(point => point.Carry(AntennaOf(vehicle)))];

    /// <summary>The first fix at or beyond a distance, or the number of fixes if there is none.</summary>
    public int FirstAt(double distance) => Sorted.CountWhile(Distances, covered => covered < distance);

    /// <summary>The first later fix that lies at least some metres further on, or the number of fixes.</summary>
    public int Beyond(int fix, double metres) => Math.Max(fix + 1, FirstAt(Distances[fix] + metres));

    /// <summary>Whether the log has no speed at some time between two fixes, so the estimate missed some way.</summary>
    public bool HasOutage(int from, int to)
    {
        int next = Sorted.CountWhile(_outages, time => time < Fixes[from].Time);
        return next < _outages.Length && _outages[next] <= Fixes[to].Time;
    }

    private IEnumerable<TrackPoint> AtFixes(Track track) => track.Along(Fixes.Select(fix => fix.Time));

    private (bool[] Gaps, bool[] Jumps) FindBreaks(Complex[] estimate)
    {
        double Seconds(int i) => Fixes[i].Time - Fixes[i - 1].Time;
        double Metres(int i) => (estimate[i] - estimate[i - 1]).Magnitude;
        double Excess(int i) => Math.Abs((Positions[i] - Positions[i - 1]).Magnitude - Metres(i));

        // A slow or noisy receiver is judged by its own standard.
        IEnumerable<int> steps = Enumerable.Range(1, Fixes.Length - 1);
        double gap = Math.Max(ShortestGap, 2.5 * Sorted.Median(steps.Select(Seconds)));
        double jump = Math.Max(SmallestJump, 6 * Sorted.Median(steps.Select(Excess)));
        return ([false, .. steps.Select(i => Seconds(i) > gap && Distances[i] - Distances[i - 1] > SmallestJump)],
            [false, .. steps.Select(i => Excess(i) > jump + (ScaleError * Metres(i)))]);
    }
}
