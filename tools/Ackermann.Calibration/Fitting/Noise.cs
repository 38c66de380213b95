using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Complex = System.Numerics.Complex;

namespace Ackermann.Calibration.Fitting;

/// <summary>What no term explains, as standard deviations.</summary>
/// <param name="Fix">Metres: each fix's own error.</param>
/// <param name="Position">Metres after one metre: wheel slip, and the receiver's wander.</param>
/// <param name="Heading">Radians after one metre: bumps, and noise in the steering angle.</param>
/// <param name="Curvature">Radians a metre, lasting a while: camber, wind and play in the steering.</param>
internal sealed record Noise(double Fix, double Position, double Heading, double Curvature)
{
    private const int MostTrials = 200;
    private const double Tolerance = 3e-6;

    /// <summary>No vehicle follows its model more closely than this, however exact the truth.</summary>
    private static readonly double[] Least = [0.002, 0.002, 5e-5, 2e-5];

    public static Noise Typical { get; } = new(0.05, 0.05, 0.003, 0.001);

    /// <summary>The noise under which the truth is most likely, given an estimate. The search starts here.</summary>
    public Noise MostLikely(Course course, Complex[] estimate)
    {
        // Each level is its least times cosh(x), so the search needs no bounds, and large levels move by ratios.
        static Noise From(Vector<double> x)
        {
            double Level(int i) => Least[i] * Math.Cosh(Math.Clamp(x[i], -10, 10));
            return new Noise(Level(0), Level(1), Level(2), Level(3));
        }

        double[] levels = [Fix, Position, Heading, Curvature];
        Vector<double> start = CreateVector.Dense(4, i => Math.Acosh(Math.Max(1, levels[i] / Least[i])));
        (Noise Noise, double Surprise) best = (this, double.MaxValue);
        double Try(Vector<double> x)
        {
            double surprise = new DriftFilter(course, estimate, From(x)).Surprise;
            best = surprise < best.Surprise ? (From(x), surprise) : best;

            // The search stops on a relative change, so the value is kept away from zero.
            return 100 + (surprise / course.Stations.Length);
        }

        try
        {
            Vector<double> firstSteps = CreateVector.Dense(4, 1.0);
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Try), start, firstSteps, Tolerance, MostTrials);
        }
        catch (MaximumIterationsException)
        {
            // The best so far is close enough for weights.
        }

        return best.Noise;
    }
}
