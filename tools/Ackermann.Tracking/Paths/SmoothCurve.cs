using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>
/// A cubic B-spline near some knots, with a penalty on its third derivative. That penalises the change of curvature,
/// which is steering effort, and leaves lines and arcs alone. Its parameter is the distance from knot to knot.
/// </summary>
internal sealed class SmoothCurve
{
    // The weight that holds the curve to its two ends, where the vehicle must stand.
    private const double Pin = 1e4;

    private readonly Complex _origin;
    private readonly Complex[] _controls;
    private readonly double _span;
    private readonly int _spans;

    /// <param name="knots">At least four points.</param>
    /// <param name="smoothing">The length, in metres, over which the points are averaged.</param>
    public SmoothCurve(List<Knot> knots, double smoothing)
    {
        Stations = new double[knots.Count];
        for (int i = 1; i < knots.Count; i++)
        {
            Stations[i] = Stations[i - 1] + (knots[i].Position - knots[i - 1].Position).Magnitude;
        }

        _origin = knots[0].Position;
        _spans = (int)Math.Ceiling(2 * Stations[^1] / smoothing);
        _span = Stations[^1] / _spans;

        // An arc's third derivative is not zero: it points back along the arc. The second pass spares that part.
        smoothing = Math.Min(smoothing, Stations[^1] / 2);
        _controls = Fit(knots, smoothing, _ => 0);
        _controls = Fit(knots, smoothing, station => -Math.Pow(Curvature(station), 2) * Velocity(station));
    }

    /// <summary>The parameter at each knot.</summary>
    public double[] Stations { get; }

    public Complex Position(double station) => _origin + Derivative(station, 0);

    public Complex Velocity(double station) => Derivative(station, 1);

    /// <summary>In 1/m; positive bends to the left of the direction of travel.</summary>
    public double Curvature(double station) =>
        Plane.Cross(Velocity(station), Derivative(station, 2)) / Math.Pow(Velocity(station).Magnitude, 3);

    private Complex[] Fit(List<Knot> knots, double smoothing, Func<double, Complex> thirdDerivative)
    {
        var fit = new BandedLeastSquares(_spans + 3);
        for (int i = 0; i < _spans; i++)
        {
            Complex expected = thirdDerivative((i + 0.5) * _span) * Math.Pow(_span, 3);
            fit.Add(i, [-1, 3, -3, 1], expected, Math.Pow(smoothing, 6) / Math.Pow(_span, 5));
        }

        Span<double> basis = stackalloc double[4];
        for (int i = 0; i < knots.Count; i++)
        {
            // A guide pulls so lightly that the curve is smoothed over the guide's own slack.
            Knot knot = knots[i];
            double share = (Stations[Math.Min(i + 1, knots.Count - 1)] - Stations[Math.Max(i - 1, 0)]) / 2;
            double weight = share * Math.Clamp(Math.Pow(smoothing / knot.Slack, 6), 1e-4, 1);
            bool isEnd = i == 0 || i == knots.Count - 1;
            fit.Add(Basis(Stations[i], 0, basis), basis, knot.Position - _origin, isEnd ? Pin * smoothing : weight);
            if (knot.Tangent is { } tangent)
            {
                double pull = smoothing * smoothing * share * (knot.IsJoint ? Pin : 0.5);
                fit.Add(Basis(Stations[i], 1, basis), basis, tangent, pull);
            }
        }

        return fit.Solve();
    }

    private Complex Derivative(double station, int order)
    {
        Span<double> basis = stackalloc double[4];
        int first = Basis(station, order, basis);
        return (_controls[first] * basis[0]) + (_controls[first + 1] * basis[1])
            + (_controls[first + 2] * basis[2]) + (_controls[first + 3] * basis[3]);
    }

    // The weights of the four controls that shape the curve here. Returns the index of the first.
    private int Basis(double station, int order, Span<double> weights)
    {
        int first = Math.Clamp((int)(station / _span), 0, _spans - 1);
        double t = (station / _span) - first;
        (weights[0], weights[1]) = Half(1 - t, order, -1 / _span);
        (weights[3], weights[2]) = Half(t, order, 1 / _span);
        return first;
    }

    // The basis is symmetric, so two polynomials give all four weights.
    private static (double Outer, double Inner) Half(double t, int order, double rate) => order switch
    {
        0 => (t * t * t / 6, (1 + (3 * t * (1 + t - (t * t)))) / 6),
        1 => (rate * t * t / 2, rate * (0.5 + t - (1.5 * t * t))),
        _ => (rate * rate * t, rate * rate * (1 - (3 * t))),
    };
}
