using Ackermann.Firmware;
using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Calibration.Fitting;

/// <summary>
/// Vehicles as points: the stated one is the origin, and each term is measured in its own doubt. The prior's cost is
/// then the squared distance from the origin.
/// </summary>
internal sealed class TermSpace
{
    private readonly ParameterSet _stated;

    public TermSpace(ParameterSet stated)
    {
        _stated = stated;
        Doubts = [.. Term.All.Select(term => term.Doubt(stated[Parameter.Wheelbase]))];
        Lowest = [.. Term.All.Select((term, i) => (term.Row.Minimum - stated[term.Id]) / Doubts[i])];
        Highest = [.. Term.All.Select((term, i) => (term.Row.Maximum - stated[term.Id]) / Doubts[i])];
    }

    public static Vector<double> Origin => CreateVector.Dense<double>(Term.All.Count);

    public double[] Doubts { get; }

    public double[] Lowest { get; }

    public double[] Highest { get; }

    /// <summary>The part of the cost's curvature that concerns some terms, with the prior's.</summary>
    public static Matrix<double> Information(Quadratic cost, int[] terms) => CreateMatrix.Dense(
        terms.Length, terms.Length, (i, j) => cost.Curvature.At(terms[i], terms[j]) + (i == j ? 1 : 0));

    public ParameterSet Vehicle(Vector<double> point)
    {
        ParameterSet vehicle = _stated.Copy();
        foreach ((int i, Term term) in Term.All.Index())
        {
            double value = _stated[term.Id] + (point[i] * Doubts[i]);
            vehicle[term.Id] = Math.Clamp(value, term.Row.Minimum, term.Row.Maximum);
        }

        return vehicle;
    }

    /// <summary>
    /// The path stays all but the same if the centre line is taken to lie further left, with both sensors and the
    /// steering's asymmetry to match. Only the prior settles that, unless one of the three is fixed. This is the
    /// standard deviation that it leaves in each term.
    /// </summary>
    public Vector<double> SidewaysDoubt(int[] free)
    {
        Vector<double> perMetre = CreateVector.Dense(Doubts.Length, i => Term.All[i].Id switch
        {
            Parameter.AntennaY or Parameter.SpeedSensorY => 1 / Doubts[i],
            Parameter.SteeringQuadratic => 1 / _stated[Parameter.Wheelbase] / Doubts[i],
            _ => 0,
        });
        return free.Count(i => perMetre[i] > 0) == 3 ? perMetre.Normalize(2) : Origin;
    }

    /// <summary>The best point within the parameters' ranges at which only some terms are off the origin.</summary>
    /// <param name="cost">The cost of a step from the centre.</param>
    /// <param name="centre">Where the cost was expanded.</param>
    /// <param name="free">The terms that may move.</param>
    public Vector<double> Minimum(Quadratic cost, Vector<double> centre, int[] free)
    {
        Vector<double> point = Origin;
        while (free.Length > 0)
        {
            Vector<double> slope = cost.Slope + (cost.Curvature * (centre - point));
            Vector<double> values = Information(cost, free).Cholesky()
                .Solve(CreateVector.Dense(Array.ConvertAll(free, slope.At)));
            double[] allowed = [.. free.Select((term, i) => Math.Clamp(values[i], Lowest[term], Highest[term]))];
            int outside = Enumerable.Range(0, free.Length).FirstOrDefault(i => allowed[i] != values[i], -1);
            foreach (int i in outside < 0 ? Enumerable.Range(0, free.Length) : [outside])
            {
                point[free[i]] = allowed[i];
            }

            // A term that would leave its range stays at the end of it, and the others are solved again.
            free = outside < 0 ? [] : [.. free.Where((_, i) => i != outside)];
        }

        return point;
    }
}
