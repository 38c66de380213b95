using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Ackermann.Calibration.Fitting;

/// <summary>How the cost of each block of a course changes with the terms, near one point.</summary>
internal sealed class Linearisation
{
    public const int BlockCount = 10;

    private const double Nudge = 1e-5;

    private readonly Course _course;
    private readonly DriftFilter _filter;

    public Linearisation(Course course, TermSpace space, Noise noise, Vector<double> point, int[] terms)
    {
        (_course, Space, Noise, Point, Terms) = (course, space, noise, point, terms);
        Complex[] estimate = course.Estimate(space.Vehicle(point));
        _filter = new DriftFilter(course, estimate, noise);
        Vector<double> residual = CreateVector.Dense(_filter.Innovations(estimate));
        Matrix<double> jacobian = CreateMatrix.Dense<double>(residual.Count, Term.All.Count);
        Parallel.ForEach(terms, term =>
        {
            Vector<double> moved = point.Clone();
            moved[term] += point[term] + Nudge > space.Highest[term] ? -Nudge : Nudge;
            jacobian.SetColumn(term, (residual - Innovations(moved)) / (moved[term] - point[term]));
        });

        // Blocks hold equal numbers of fixes, so that a long gap in the truth wastes none.
        int[] fixes = [.. Enumerable.Range(0, course.Stations.Length).Where(i => course.Stations[i].Truth is not null)];
        int Row(int block) => block == BlockCount ? residual.Count : 2 * fixes[block * fixes.Length / BlockCount];
        Blocks = [.. Enumerable.Range(0, BlockCount).Select(block =>
        {
            (int first, int count) = (Row(block), Row(block + 1) - Row(block));
            Matrix<double> rows = jacobian.SubMatrix(first, count, 0, Term.All.Count);
            return Quadratic.Of(rows, residual.SubVector(first, count));
        })];
        Total = Quadratic.Sum(Blocks);
    }

    public TermSpace Space { get; }

    public Noise Noise { get; }

    public Vector<double> Point { get; }

    /// <summary>The terms that may move, as indices into <see cref="Term.All"/>.</summary>
    public int[] Terms { get; }

    public Quadratic[] Blocks { get; }

    public Quadratic Total { get; }

    /// <summary>The cost of another point, with these weights and the estimator itself.</summary>
    public double ExactCost(Vector<double> point) =>
        point.DotProduct(point) + Innovations(point).Sum(innovation => innovation * innovation);

    private Vector<double> Innovations(Vector<double> point) =>
        CreateVector.Dense(_filter.Innovations(_course.Estimate(Space.Vehicle(point))));
}
