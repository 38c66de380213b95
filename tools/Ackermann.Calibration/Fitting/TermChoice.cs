using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ackermann.Calibration.Fitting;

/// <summary>Chooses the terms to fit, by leaving out one block of the drive at a time and fitting the rest.</summary>
internal sealed class TermChoice
{
    /// <summary>A drive shows a term if it at least halves the doubt about it.</summary>
    private const double LeastSharpening = 2;

    /// <summary>Standard errors in a 95% interval, for an error that comes from this many blocks.</summary>
    private static readonly double Coverage = StudentT.InvCDF(0, 1, Linearisation.BlockCount - 1, 0.975);

    private readonly Linearisation _full;
    private readonly Quadratic[] _withoutBlock;

    /// <param name="full">A fit of all the terms that may be chosen.</param>
    public TermChoice(Linearisation full)
    {
        _full = full;
        _withoutBlock = [.. full.Blocks.Select((_, left) => Quadratic.Sum(full.Blocks.Where((_, i) => i != left)))];
        foreach (int term in full.Terms.Where(Shows))
        {
            Shown = [.. Shown, term];
        }

        Chosen = Shown;
        foreach (int term in Shown.Where(term => term >= Term.BasicCount).Reverse().Where(IsIdle))
        {
            Chosen = [.. Chosen.Except([term])];
        }
    }

    /// <summary>The terms that the drive tells apart from those that take precedence.</summary>
    public int[] Shown { get; } = [];

    public int[] Chosen { get; } = [];

    /// <summary>The half-width of a 95% interval about a chosen term's value, in units of its doubt.</summary>
    public double Uncertainty(int term, double value)
    {
        // The terms that were left alone may be wrong too. Only the gain is exempt: the wheelbase stands for both.
        int[] doubted = [.. _full.Terms.Where(i => i != Term.Gain || Chosen.Contains(i))];
        int place = Array.IndexOf(doubted, term);
        double byModel = Math.Sqrt(TermSpace.Information(_full.Total, doubted).Inverse()[place, place]);
        double shift = _full.Space.Minimum(_full.Total, _full.Point, doubted)[term] - value;
        return double.Hypot(Coverage * Math.Max(byModel, JackknifeError(term)), shift);
    }

    // The last pivot is the information on the last term that the others do not explain.
    private bool Shows(int term)
    {
        int[] terms = [.. _full.Terms.Where(i => i < term && (i < Term.BasicCount || Shown.Contains(i))), term];
        return TermSpace.Information(_full.Total, terms).Cholesky().Factor.Diagonal().Last() >= LeastSharpening;
    }

    // Ten blocks make a noisy test, so a term on which they agree is kept whatever it says.
    private bool IsIdle(int term) =>
        Math.Abs(Refits(Chosen).Average(point => point[term])) <= Coverage * JackknifeError(term)
        && UnseenCost([.. Chosen.Except([term])]) <= UnseenCost(Chosen);

    private IEnumerable<Vector<double>> Refits(int[] terms) =>
        _withoutBlock.Select(cost => _full.Space.Minimum(cost, _full.Point, terms));

    private double UnseenCost(int[] terms) =>
        Refits(terms).Zip(_full.Blocks, (point, unseen) => unseen.At(point - _full.Point)).Sum();

    private double JackknifeError(int term) =>
        Refits(Chosen).Select(point => point[term]).PopulationStandardDeviation() * Math.Sqrt(_withoutBlock.Length - 1);
}
