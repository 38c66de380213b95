using Ackermann.Firmware;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ackermann.Calibration.Fitting;

/// <summary>Chooses the terms to fit: those that the drive shows, and shows to be off their stated values.</summary>
internal sealed class TermChoice
{
    /// <summary>
    /// A drive shows a term if it divides the doubt about it by this much. Two terms that wholly mimic each other,
    /// and are equally doubted, reach the root of 2.
    /// </summary>
    private const double LeastSharpening = 1.5;

    /// <summary>As a share of the doubt. What the model lacks does not average out, however long the drive.</summary>
    private const double LeastUncertainty = 0.01;

    /// <summary>As a share of the doubt: a change to a term other than a basic one that is not worth making.</summary>
    private const double LeastChange = 0.03;

    /// <summary>As a share of the doubt: how far off the steering is, if someone has centred it with care.</summary>
    private const double CarefulOffset = 0.05;

    /// <summary>Standard errors in a 95% interval.</summary>
    private const double Coverage = 1.96;

    /// <summary>Standard errors beyond which a path needs a term, whatever that stands for.</summary>
    private const double BeyondDoubt = 4;

    /// <summary>The same as <see cref="Coverage"/>, for an error that comes from a few blocks.</summary>
    private static readonly double BlockCoverage = StudentT.InvCDF(0, 1, Linearisation.BlockCount - 1, 0.975);

    private readonly Linearisation _full;
    private readonly Vector<double> _sideways;

    /// <param name="full">A fit of all the terms that may be chosen.</param>
    /// <param name="given">Axes that are fitted in any case.</param>
    public TermChoice(Linearisation full, params int[] given)
    {
        (_full, Shown) = (full, given);
        _sideways = full.Space.SidewaysDoubt(full.Terms, full.Course.Drive.UsesGyro(full.Space.Stated));
        foreach (int term in full.Terms.Where(Shows))
        {
            Shown = [.. Shown, term];
        }

        // One at a time, since two terms that mimic each other both seem idle until one has gone.
        Chosen = Shown;
        while (Chosen.LastOrDefault(IsIdle, -1) is >= 0 and int idle)
        {
            Chosen = [.. Chosen.Except([idle])];
        }

        Fit = Refit(Chosen);

        // An antenna ahead and a late turn all but cancel. Near such a pair, each seems needed because of the other.
        int[] without = [.. Chosen.Where(i => TermSpace.TermAt(i) is not { ShiftsTurns: true })];
        if (Chosen.Length - without.Length > 1 && Refit(without) is var plain
            && plain.SurpriseOfChoice <= Fit.SurpriseOfChoice)
        {
            (Chosen, Fit) = (without, plain);
        }

        while (Chosen.LastOrDefault(IsUnproven, -1) is >= 0 and int unproven)
        {
            Chosen = [.. Chosen.Except([unproven])];
            Fit = Refit(Chosen);
        }
    }

    /// <summary>The terms that the drive tells apart from the basic ones, and from those before them.</summary>
    public int[] Shown { get; }

    public int[] Chosen { get; }

    /// <summary>The fit of the chosen terms, with the others as stated.</summary>
    public Linearisation Fit { get; }

    /// <summary>The half-width of a chosen term's 95% interval, in its doubts.</summary>
    public double Uncertainty(int term)
    {
        // The terms that were left alone may be wrong too.
        double shift = Best(_full.Terms)[term] - Tempered()[term];
        double byModel = Coverage * Math.Max(_full.StandardError(term, _full.Terms), _sideways[term]);
        double error = Math.Max(byModel, BlockCoverage * ScatterError(term));
        return double.Hypot(LeastUncertainty, double.Hypot(error, shift));
    }

    /// <summary>Whether the path needs a chosen term off its stated value, while the others stay as stated.</summary>
    public bool Needs(int term)
    {
        // A term that is stated at the end of its range, such as understeer, can be wrong on one side only.
        double level = _full.Space.Lowest[term] == 0 ? 0.95 : 0.975;
        double byModel = Normal.InvCDF(0, 1, level) * Fit.StandardError(term, Chosen);
        double byBlocks = StudentT.InvCDF(0, 1, Linearisation.BlockCount - 1, level) * ScatterError(term);
        return Math.Abs(Fit.Point[term]) > double.Hypot(LeastUncertainty, Math.Max(byModel, byBlocks));
    }

    /// <summary>
    /// The fit, with a loosely known steering offset drawn towards its stated value, and the other terms to match. On
    /// bends to one side a wrong offset and a wrong wheelbase make up for each other, but on no other bend.
    /// </summary>
    public Vector<double> Tempered()
    {
        Vector<double> point = Fit.Point.Clone();
        int place = Array.FindIndex(Chosen, i => TermSpace.TermAt(i)?.Id == Parameter.SteeringOffset);
        if (place >= 0)
        {
            // A further prior, as wide as the estimate is large, so that an offset that is clearly off hardly moves.
            Vector<double> covariance = TermSpace.Information(Fit.Total, Chosen).Inverse().Row(place);
            double offset = point[Chosen[place]];
            double pull = offset / (covariance[place] + (CarefulOffset * CarefulOffset) + (offset * offset));
            foreach ((int i, int term) in Chosen.Index())
            {
                point[term] -= pull * covariance[i];
            }
        }

        return point;
    }

    private bool Shows(int axis)
    {
        // A curve that is fitted to small angles goes wild at the lock.
        if (TermSpace.TermAt(axis) is not { } term
            || (term.IsShape && !_full.Course.ReachesFar) || (term.IsPlace && !_full.Course.Turns))
        {
            return false;
        }

        IEnumerable<int> rivals = _full.Terms.Where(i => TermSpace.TermAt(i) is { IsBasic: true } || Shown.Contains(i));
        return _full.StandardError(axis, [.. rivals.Union([axis])]) <= 1 / LeastSharpening;
    }

    private bool IsIdle(int axis)
    {
        double change = Math.Abs(Best(Chosen)[axis]);
        double errors = change / _full.StandardError(axis, Chosen);
        return TermSpace.TermAt(axis) switch
        {
            // No zero or scale is exactly as stated, and its miss grows with the way, so even a rough estimate pays.
            null or { IsBasic: true } => false,

            // Two places that nobody has measured can stand in for lopsided steering.
            { } term when _full.Space.Stated[term.Id] == 0 && change < Coverage * _sideways[axis] =>
                errors < BeyondDoubt || change < LeastChange,
            _ => errors < Coverage || change < LeastChange,
        };
    }

    // Whether a term's interval holds its stated value, now that the fit itself and its blocks can be asked. Blocks
    // disagree about a term that only a few of them show, so they cannot overrule one that is beyond doubt.
    private bool IsUnproven(int axis) => TermSpace.TermAt(axis) is { IsBasic: false } && !Needs(axis)
        && Math.Abs(Fit.Point[axis]) < Math.Min(Uncertainty(axis), BeyondDoubt * Fit.StandardError(axis, Chosen));

    private Linearisation Refit(int[] terms) =>
        RobustFit.Run(new Reckoning(_full.Course, _full.Space, Best(terms)), _full.Noise, terms);

    private Vector<double> Best(int[] terms) => _full.Space.Minimum(_full.Total, _full.Point, terms);

    // The standard error by how much the blocks disagree, which holds even if the model of the noise does not.
    private double ScatterError(int term)
    {
        Vector<double> step = Best(Chosen) - _full.Point;
        Vector<double> response = TermSpace.Information(_full.Total, Chosen).Inverse().Row(Array.IndexOf(Chosen, term));
        IEnumerable<double> pulls = _full.Blocks.Select(block => block.Slope - (block.Curvature * step))
            .Select(slope => response.DotProduct(CreateVector.Dense(Array.ConvertAll(Chosen, slope.At))));
        return pulls.StandardDeviation() * Math.Sqrt(Linearisation.BlockCount);
    }
}
