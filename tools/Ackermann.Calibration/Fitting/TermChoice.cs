using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ackermann.Calibration.Fitting;

/// <summary>Chooses the terms to fit, by leaving out one block of the drive at a time and fitting the rest.</summary>
internal sealed class TermChoice
{
    /// <summary>A drive shows a term if it at least halves the doubt about it.</summary>
    private const double LeastSharpening = 2;

    /// <summary>What a term must save on the unseen blocks, in squared standard deviations.</summary>
    private const double Toll = 2;

    /// <summary>As a share of the doubt. What the model lacks does not average out, however long the drive.</summary>
    private const double LeastUncertainty = 1.0 / 30;

    /// <summary>Standard errors in a 95% interval, for an error that comes from this many blocks.</summary>
    private static readonly double Coverage = StudentT.InvCDF(0, 1, Linearisation.BlockCount - 1, 0.975);

    private readonly Linearisation _full;
    private readonly Quadratic[] _withoutBlock;

    /// <param name="full">A fit of all the terms that may be chosen.</param>
    /// <param name="reachesFar">Whether the wheels reach half of their lock, on both sides.</param>
    public TermChoice(Linearisation full, bool reachesFar)
    {
        _full = full;
        _withoutBlock = [.. full.Blocks.Select((_, left) => Quadratic.Sum(full.Blocks.Where((_, i) => i != left)))];

        // A curve that is fitted to small angles goes wild at the lock.
        foreach (int term in full.Terms.Where(term => reachesFar || !Term.All[term].IsShape).Where(Shows))
        {
            Shown = [.. Shown, term];
        }

        Chosen = Shown;
        foreach (int term in Shown.Where(term => term >= Term.BasicCount).Reverse().Where(IsIdle))
        {
            Chosen = [.. Chosen.Except([term])];
        }
    }

    /// <summary>The terms that the drive tells apart from the basic ones, and from those before them.</summary>
    public int[] Shown { get; } = [];

    public int[] Chosen { get; } = [];

    /// <summary>Half-widths of 95% intervals about a fit of the chosen terms, in their order and doubts.</summary>
    public double[] Uncertainties(Vector<double> point)
    {
        // The terms that were left alone may be wrong too.
        int[] doubted = _full.Terms;
        Vector<double> shift = _full.Space.Minimum(_full.Total, _full.Point, doubted) - point;
        Vector<double> sideways = _full.Space.SidewaysDoubt(doubted);
        return Array.ConvertAll(Chosen, term =>
        {
            double error = Math.Max(Math.Max(ModelError(term, doubted), JackknifeError(term)), sideways[term]);
            return Math.Max(LeastUncertainty, double.Hypot(Coverage * error, shift[term]));
        });
    }

    // The last pivot is the information on the last term that the others do not explain.
    private bool Shows(int term)
    {
        int[] terms = [.. _full.Terms.Where(i => i != term && (i < Term.BasicCount || Shown.Contains(i))), term];
        return TermSpace.Information(_full.Total, terms).Cholesky().Factor.Diagonal().Last() >= LeastSharpening;
    }

    // A term may show in one block only, where no other can test it. So one that is clearly off is kept regardless.
    private bool IsIdle(int term) =>
        Math.Abs(Refits(Chosen).Average(point => point[term])) <= Coverage * ModelError(term, Chosen)
        && UnseenCost([.. Chosen.Except([term])]) <= UnseenCost(Chosen) + Toll;

    private double ModelError(int term, int[] terms)
    {
        int place = Array.IndexOf(terms, term);
        return Math.Sqrt(TermSpace.Information(_full.Total, terms).Inverse()[place, place]);
    }

    private IEnumerable<Vector<double>> Refits(int[] terms) =>
        _withoutBlock.Select(cost => _full.Space.Minimum(cost, _full.Point, terms));

    private double UnseenCost(int[] terms) =>
        Refits(terms).Zip(_full.Blocks, (point, unseen) => unseen.At(point - _full.Point)).Sum();

    private double JackknifeError(int term) =>
        Refits(Chosen).Select(point => point[term]).PopulationStandardDeviation() * Math.Sqrt(_withoutBlock.Length - 1);
}
