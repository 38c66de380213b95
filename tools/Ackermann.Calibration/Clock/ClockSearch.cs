using System.Numerics;
using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Clock;

/// <summary>Slides a truth along a log, over all offsets, to where their speeds and their turns agree best.</summary>
internal sealed class ClockSearch
{
    /// <summary>Seconds: the fine search's step.</summary>
    private const double FineStep = 0.05;

    /// <summary>Seconds. An antenna that is not where it is stated moves the turns by up to this much.</summary>
    private const double TurnDoubt = 2;

    /// <summary>Seconds: the same for changes of speed, which only a sensor's lag moves.</summary>
    private const double SpeedDoubt = 2.5 * FineStep;

    /// <summary>Nats a sample. This is a correlation of 0.87 in one signal, or 0.73 in both.</summary>
    private const double LeastInformation = 0.7;

    /// <summary>Nats in all. Two unrelated drives often have a stretch that agrees by less.</summary>
    private const double FirmEvidence = 75;

    /// <summary>Times the usual reach.</summary>
    private const double NoisyReach = 2.5;

    /// <summary>Seconds before and after a moment over which the paths' shapes are compared.</summary>
    private const double ShapeReach = 4;

    private const int FewestSamples = 20;
    private const int MostSamples = 400;
    private const int Anchors = 16;
    private const int Finalists = 6;

    // Samples of whichever record has less driving are laid on the other. The sign is 1 if that is the truth.
    private readonly Motion _shorter;
    private readonly Motion _longer;
    private readonly long[] _samples;
    private readonly int _sign;

    private ClockSearch(Motion log, Motion truth)
    {
        (_shorter, _longer, _sign) = truth.Active.Length <= log.Active.Length ? (truth, log, 1) : (log, truth, -1);
        _samples = Spread(_shorter.Active, MostSamples);
    }

    /// <summary>The best match, or null if the two never agree, or the drive is too even to tell.</summary>
    public static ClockMatch? Find(Drive drive, Track steered, Truth truth, ParameterSet vehicle)
    {
        Complex antenna = Survey.AntennaOf(vehicle);
        Fix[] logged =
        [
            .. steered.Points.Where((_, i) => !drive.Readings[i].IsSpeedLost)
                .Select(point => new Fix(point.Time, point.Carry(antenna))),
        ];
        double reach = Math.Clamp(Math.Max(Spacing(logged), Spacing(truth.Fixes)), 1, 5);
        ClockMatch? Over(double seconds) =>
            new ClockSearch(new Motion(logged, seconds), new Motion(truth.Fixes, seconds)).Run();

        // A noisy receiver shows the turns only over a longer reach, which blurs the changes of speed.
        return Over(reach) ?? (Over(NoisyReach * reach) is { } rough ? rough with { Doubt = TurnDoubt } : null);
    }

    private static double Spacing(Fix[] path) => Sorted.Median(path.Skip(1).Zip(path, (b, a) => b.Time - a.Time));

    private static long[] Spread(long[] cells, int most) =>
        [.. cells.Where((_, i) => i % (1 + (cells.Length / most)) == 0)];

    private static double Best(double centre, double reach, Func<double, double> merit)
    {
        (double middle, int steps) = (Math.Round(centre / FineStep), (int)Math.Ceiling(reach / FineStep));
        return Enumerable.Range(-steps, (2 * steps) + 1).Select(i => (middle + i) * FineStep).MaxBy(merit);
    }

    private ClockMatch? Run()
    {
        (double Offset, double Evidence)[] peaks =
        [
            .. RoughPeaks().Select(offset => Best(offset, _shorter.Step, near => Evidence(Compare(near))))
                .Select(offset => (Offset: offset, Evidence: Evidence(Compare(offset))))
                .Where(peak => peak.Evidence > 0).OrderByDescending(peak => peak.Evidence),
        ];
        if (peaks.Length == 0)
        {
            return null;
        }

        // Clocks that agree already are believed, unless another offset is much better.
        double[] Within(double share) =>
            [.. peaks.Where(peak => peak.Evidence >= share * peaks[0].Evidence).Select(peak => peak.Offset)];
        double best = Within(0.7).FirstOrDefault(offset => Math.Abs(offset) <= TurnDoubt, peaks[0].Offset);
        if (Math.Abs(best) > TurnDoubt && Misfit(0) < Misfit(best))
        {
            // Where the truth is patchy, a clean stretch elsewhere can correlate better than the right one.
            return null;
        }

        double[] Rivals(double share) => [.. Within(share).Where(offset => Math.Abs(offset - best) > TurnDoubt)];
        bool isFar = Math.Abs(best) > TurnDoubt;
        double bySpeed = Best(best, TurnDoubt / 2, near => Compare(near).Speed.Information);
        (double there, double asStated) = (Compare(bySpeed).Speed.Information, Compare(0).Speed.Information);
        bool speedTells = there > LeastInformation
            && (Math.Abs(bySpeed) < SpeedDoubt || there > asStated + (LeastInformation / 2));
        return new ClockMatch(speedTells ? bySpeed : best, speedTells ? SpeedDoubt : TurnDoubt)
        {
            Rival = isFar && Rivals(0.95) is [double rival, ..] ? rival : null,
            IsWeak = isFar && (peaks[0].Evidence < FirmEvidence || Rivals(0.6).Length > 0),
        };
    }

    // Tries each shift by whole cells that lays one of a few samples on some driving in the other record.
    private IEnumerable<double> RoughPeaks()
    {
        Dictionary<long, double> evidence = Spread(_samples, Anchors)
            .SelectMany(anchor => _longer.Active.Select(cell => cell - anchor)).Distinct()
            .ToDictionary(shift => shift, shift => Evidence(Compare(
                cell => _longer.Cells.TryGetValue(cell + shift, out Pace pace) ? pace : null)));
        return evidence.Where(trial => trial.Value > evidence.GetValueOrDefault(trial.Key - 1)
                && trial.Value >= evidence.GetValueOrDefault(trial.Key + 1))
            .OrderByDescending(trial => trial.Value).Take(Finalists)
            .Select(trial => _sign * (_longer.TimeOf(trial.Key) - _shorter.TimeOf(0))).Append(0);
    }

    private (Agreement Speed, Agreement Turning) Compare(double offset) =>
        Compare(cell => _longer.At(_shorter.TimeOf(cell) + (_sign * offset)));

    private (Agreement Speed, Agreement Turning) Compare(Func<long, Pace?> counterpart)
    {
        (Agreement speed, Agreement turning) = (default, default);
        foreach (long cell in _samples)
        {
            if (counterpart(cell) is { } other)
            {
                Pace own = _shorter.Cells[cell];
                speed.Add(own.Speed, other.Speed);
                turning.Add(own.Turning, other.Turning);
            }
        }

        return (speed, turning);
    }

    // The usual metres between the two paths' shapes. Unlike a correlation, it heeds their size.
    private double Misfit(double offset)
    {
        double[] misses =
        [
            .. _samples.Select(_shorter.TimeOf)
                .Select(time => _shorter.Shape(time, ShapeReach) - _longer.Shape(time + (_sign * offset), ShapeReach))
                .OfType<Complex>().Select(miss => miss.Magnitude),
        ];
        return misses.Length < FewestSamples / 2 ? double.NaN : Sorted.Median(misses);
    }

    // A long overlap counts for more, and a short one for nothing: any two ramps agree.
    private double Evidence((Agreement Speed, Agreement Turning) both)
    {
        (int count, double information) = (both.Speed.Count, both.Speed.Information + both.Turning.Information);
        bool isEnough = count >= Math.Max(FewestSamples, _samples.Length / 4) && information >= LeastInformation;
        return isEnough ? count * information : 0;
    }
}
