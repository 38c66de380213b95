using Ackermann.Firmware;
using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Calibration.Fitting;

/// <summary>Gauss-Newton steps with reweighting, each halved until it lowers the cost.</summary>
internal static class RobustFit
{
    private const int MostSteps = 25;
    private const int MostHalvings = 6;

    /// <summary>A step that promises less than this is a small fraction of a standard error.</summary>
    private const double NegligibleGain = 0.01;

    /// <summary>On a long drive, one that promises less than this share of the cost changes no path.</summary>
    private const double NegligibleShare = 2e-5;

    /// <summary>A first guess needs no more stations than this, however long the drive.</summary>
    private const int OpeningStations = 600;

    /// <summary>Better terms leave less noise, which shows the terms better, so they are fitted in turn.</summary>
    public static Linearisation WithNoise(Course course, TermSpace space, int[] terms)
    {
        Linearisation Round(Course data, Noise noise, Vector<double> point)
        {
            var guess = new Reckoning(data, space, point);
            return Run(guess, noise.MostLikely(data, guess.Estimate), terms);
        }

        Course opening = course.Opening(OpeningStations);
        Linearisation close = Starts(space, terms).Select(start => Round(opening, Noise.Typical, start))
            .Select(rough => Round(opening, rough.Noise, rough.Point)).MinBy(fit => fit.Surprise)!;
        return Round(course, close.Noise, close.Point);
    }

    /// <summary>Fits some terms from a first guess, and returns the linearisation at the result.</summary>
    public static Linearisation Run(Reckoning guess, Noise noise, int[] terms)
    {
        var here = new Linearisation(guess, noise, terms);
        for (int i = 0; i < MostSteps && Improve(here, terms) is { } better; i++)
        {
            here = new Linearisation(better, noise, terms);
        }

        return here;
    }

    // An antenna ahead of the axle on a vehicle that turns late draws nearly the path of one behind it on a vehicle
    // that turns early. Each is a minimum of its own, so the search also starts from well ahead.
    private static IEnumerable<Vector<double>> Starts(TermSpace space, int[] terms)
    {
        yield return TermSpace.Origin;
        foreach (int antenna in terms.Where(i => TermSpace.TermAt(i)?.Id == Parameter.AntennaX))
        {
            Vector<double> ahead = TermSpace.Origin;
            ahead[antenna] = Math.Min(1, space.Highest[antenna]);
            yield return ahead;
        }
    }

    private static Reckoning? Improve(Linearisation here, int[] terms)
    {
        Vector<double> target = here.Space.Minimum(here.Total, here.Point, terms);
        Vector<double> step = target - here.Point;
        double cost = here.Total.Level + here.Point.DotProduct(here.Point);
        double gain = cost - here.Total.At(step) - target.DotProduct(target);
        if (gain < Math.Max(NegligibleGain, NegligibleShare * cost))
        {
            return null;
        }

        return Enumerable.Range(0, MostHalvings)
            .Select(halvings => new Reckoning(here.Course, here.Space, here.Point + (step / (1 << halvings))))
            .FirstOrDefault(tried => here.ExactCost(tried) < cost);
    }
}
