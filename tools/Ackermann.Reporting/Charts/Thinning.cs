using OxyPlot;

namespace Ackermann.Reporting;

/// <summary>Shortens a series for drawing, in one pass and in bounded memory, without losing a peak.</summary>
internal static class Thinning
{
    private const int MaxBuckets = 1024;

    /// <summary>
    /// Splits the series into runs of equal length and keeps, of each, the points with the least and greatest x and y,
    /// and one gap. A point that is not finite is a gap.
    /// </summary>
    public static List<DataPoint> Thin(IEnumerable<(double X, double Y)> points)
    {
        List<Sample> kept = [];
        long count = 0;
        long nextPass = 8 * MaxBuckets;
        foreach ((double x, double y) in points)
        {
            kept.Add(new Sample(count++, x, y));
            if (count == nextPass)
            {
                kept = Reduce(kept, count);
                nextPass += 32 * MaxBuckets;
            }
        }

        return [.. Reduce(kept, count).Select(s => s.IsGap ? DataPoint.Undefined : new DataPoint(s.X, s.Y))];
    }

    private static List<Sample> Reduce(List<Sample> samples, long count)
    {
        // Run lengths are powers of two, so a later pass only ever merges whole runs.
        int shift = 0;
        while (count >> shift > MaxBuckets)
        {
            shift++;
        }

        return shift <= 1 ? samples : [.. samples.GroupBy(sample => sample.Index >> shift).SelectMany(Extremes)];
    }

    private static IEnumerable<Sample> Extremes(IEnumerable<Sample> run)
    {
        Sample[] real = [.. run.Where(sample => !sample.IsGap)];
        Sample[] extremes = real.Length == 0 ? [] :
        [
            real[0], real[^1], real.MinBy(s => s.X), real.MaxBy(s => s.X), real.MinBy(s => s.Y), real.MaxBy(s => s.Y),
        ];
        return extremes.Concat(run.Where(sample => sample.IsGap).Take(1)).Distinct().OrderBy(sample => sample.Index);
    }

    private readonly record struct Sample(long Index, double X, double Y)
    {
        // Beyond this an axis's arithmetic overflows.
        public bool IsGap => !(Math.Abs(X) < 1e100 && Math.Abs(Y) < 1e100);
    }
}
