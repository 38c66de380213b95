using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>Estimates how much recorded or rounded points scatter about the curve that they describe.</summary>
internal static class PointNoise
{
    private const int FewestSamples = 12;

    /// <summary>The standard deviation in metres; zero if the points are too sparse to tell noise from shape.</summary>
    /// <param name="points">The path.</param>
    /// <param name="longestStep">Steps longer than this are ignored.</param>
    public static double Estimate(IReadOnlyList<Waypoint> points, double longestStep)
    {
        Complex[] all = [.. points.Select(Plane.Position)];
        Complex[] distinct = [.. all.Where((point, i) => i == 0 || point != all[i - 1])];

        // Neighbours in a dense recording may be filtered, or closer than their noise, so look further apart too.
        double noise = 0;
        for (int stride = 1; stride * FewestSamples < distinct.Length; stride *= 4)
        {
            noise = Math.Max(noise, AtStride(distinct, stride, stride == 1 ? longestStep : longestStep / 4));
        }

        return noise;
    }

    // A smooth curve turns at nearly the same rate at neighbouring points, whatever their spacing. Noise does not.
    private static double AtStride(Complex[] points, int stride, double longestStep)
    {
        var samples = new List<double>();
        int windows = points.Length - (3 * stride);
        for (int i = 0; i < windows; i++)
        {
            Complex first = points[i + stride] - points[i];
            Complex second = points[i + (2 * stride)] - points[i + stride];
            Complex third = points[i + (3 * stride)] - points[i + (2 * stride)];
            (double a, double b, double c) = (first.Magnitude, second.Magnitude, third.Magnitude);
            if (Math.Max(a, Math.Max(b, c)) > longestStep || a * b * c == 0)
            {
                continue;
            }

            double change = (Plane.Turn(second, third) / (b + c)) - (Plane.Turn(first, second) / (a + b));

            // What a sideways error of one metre in each of the four points adds to that change.
            (double w0, double w3) = (1 / (a * (a + b)), 1 / (c * (b + c)));
            (double w1, double w2) = ((1 / (a * b)) + (1 / (b * (b + c))), (1 / (b * c)) + (1 / (b * (a + b))));
            samples.Add(Math.Abs(change) / Math.Sqrt((w0 * w0) + (w1 * w1) + (w2 * w2) + (w3 * w3)));
        }

        // The median ignores corners and cusps; 0.6745 is that of a normal distribution's magnitude.
        samples.Sort();
        return samples.Count < Math.Max(FewestSamples, windows / 2) ? 0 : samples[samples.Count / 2] / 0.6745;
    }
}
