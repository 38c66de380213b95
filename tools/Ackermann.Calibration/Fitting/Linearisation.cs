using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Calibration.Fitting;

/// <summary>How the cost of each block of a course changes with the terms, near one point.</summary>
internal sealed class Linearisation
{
    public const int BlockCount = 10;

    private const double Nudge = 1e-4;

    private readonly DriftFilter _filter;

    public Linearisation(Reckoning centre, Noise noise, int[] terms)
    {
        (Course, Space, Noise, Point, Terms) = (centre.Course, centre.Space, noise, centre.Point, terms);
        _filter = new DriftFilter(Course, centre.Estimate, noise);
        Vector<double> residual = Innovations(centre);
        Matrix<double> jacobian = CreateMatrix.Dense<double>(residual.Count, TermSpace.Size);
        Parallel.ForEach(terms, term =>
        {
            Reckoning moved = centre.Moved(term, Point[term] + Nudge > Space.Highest[term] ? -Nudge : Nudge);
            jacobian.SetColumn(term, (residual - Innovations(moved)) / (moved.Point[term] - Point[term]));
        });

        // Blocks hold equal numbers of fixes, so that a long gap in the truth wastes none.
        int[] fixes = [.. Enumerable.Range(0, Course.Stations.Length).Where(i => Course.Stations[i].Truth is not null)];
        int Row(int block) => block == BlockCount ? residual.Count : 2 * fixes[block * fixes.Length / BlockCount];
        Blocks = [.. Enumerable.Range(0, BlockCount).Select(block =>
        {
            (int first, int count) = (Row(block), Row(block + 1) - Row(block));
            Matrix<double> rows = jacobian.SubMatrix(first, count, 0, TermSpace.Size);
            return Quadratic.Of(rows, residual.SubVector(first, count));
        })];
        Total = Quadratic.Sum(Blocks);
    }

    public Course Course { get; }

    public TermSpace Space { get; }

    public Noise Noise { get; }

    public Vector<double> Point { get; }

    /// <summary>The terms that may move, as axes of the space.</summary>
    public int[] Terms { get; }

    public Quadratic[] Blocks { get; }

    public Quadratic Total { get; }

    /// <summary>The negative log-probability of this point and its noise, but for a constant.</summary>
    public double Surprise => _filter.Surprise + (Point.DotProduct(Point) / 2);

    /// <summary>The same for the choice of terms as a whole: each pays for the values that it might have had.</summary>
    public double SurpriseOfChoice => Surprise + (TermSpace.Information(Total, Terms).Cholesky().DeterminantLn / 2);

    /// <summary>The standard deviation of a term, were only some free.</summary>
    public double StandardError(int term, int[] free)
    {
        int place = Array.IndexOf(free, term);
        return Math.Sqrt(TermSpace.Information(Total, free).Inverse()[place, place]);
    }

    /// <summary>The cost of another point, with these weights and the estimator itself.</summary>
    public double ExactCost(Reckoning other) =>
        other.Point.DotProduct(other.Point) + Innovations(other).Sum(innovation => innovation * innovation);

    private Vector<double> Innovations(Reckoning of) =>
        CreateVector.Dense<double>([.. _filter.Innovations(of.Estimate), Course.RestMiss(Space.Vehicle(of.Point))]);
}
