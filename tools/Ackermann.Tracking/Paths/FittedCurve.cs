using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>A <see cref="SmoothCurve"/> sampled evenly along its length, and how well it fits.</summary>
internal sealed class FittedCurve
{
    public FittedCurve(List<Knot> knots, double smoothing, double spacing)
    {
        var curve = new SmoothCurve(knots, smoothing);
        double[] stations = EvenStations(curve, (int)Math.Ceiling(curve.Stations[^1] / spacing) + 1, out double length);
        Spacing = length / (stations.Length - 1);
        Samples = new PathSample[stations.Length];

        (int knot, double heading) = (0, 0);
        for (int i = 0; i < stations.Length; i++)
        {
            while (knot + 2 < knots.Count && curve.Stations[knot + 1] < stations[i])
            {
                knot++;
            }

            Complex at = curve.Position(stations[i]);
            heading = Angle.Unwrap(curve.Velocity(stations[i]).Phase, heading);
            double share = (stations[i] - curve.Stations[knot]) / (curve.Stations[knot + 1] - curve.Stations[knot]);
            Samples[i] = new PathSample(
                new Pose(at.Real, at.Imaginary, heading),
                curve.Curvature(stations[i]),
                knots[knot].SpeedTowards(knots[knot + 1], share),
                knots[share < 0.5 ? knot : knot + 1].Waypoint);
        }

        Measure(knots, curve);
    }

    public PathSample[] Samples { get; }

    /// <summary>Metres between samples.</summary>
    public double Spacing { get; }

    /// <summary>The waypoint that the curve misses by most.</summary>
    public (double Metres, int Waypoint) Deviation { get; private set; }

    /// <summary>Where the curve lies furthest from the straight line across a gap between waypoints.</summary>
    public (double Metres, int Waypoint) Bulge { get; private set; }

    /// <summary>The largest curvature's size, in 1/m.</summary>
    public (double Curvature, int Waypoint) Sharpest => Samples.Max(at => (Math.Abs(at.Curvature), at.Waypoint));

    private static double[] EvenStations(SmoothCurve curve, int steps, out double length)
    {
        double step = curve.Stations[^1] / steps;
        double[] travelled = new double[steps + 1];
        for (int i = 0; i < steps; i++)
        {
            travelled[i + 1] = travelled[i] + (curve.Velocity((i + 0.5) * step).Magnitude * step);
        }

        length = travelled[^1];
        double[] stations = new double[steps + 1];
        for (int i = 1, j = 0; i <= steps; i++)
        {
            double wanted = length * i / steps;
            while (j + 1 < steps && travelled[j + 1] < wanted)
            {
                j++;
            }

            stations[i] = step * (j + ((wanted - travelled[j]) / (travelled[j + 1] - travelled[j])));
        }

        return stations;
    }

    private void Measure(List<Knot> knots, SmoothCurve curve)
    {
        int previous = 0;
        for (int i = 0; i < knots.Count; i++)
        {
            if (knots[i].IsGuide)
            {
                continue;
            }

            double miss = Aside(curve.Velocity(curve.Stations[i]), knots[i], curve.Position(curve.Stations[i]));
            Deviation = miss > Deviation.Metres ? (miss, knots[i].Waypoint) : Deviation;
            Complex chord = knots[i].Position - knots[previous].Position;
            for (int guide = previous + 1; guide < i; guide++)
            {
                double bulge = Aside(chord, knots[i], curve.Position(curve.Stations[guide]));
                Bulge = bulge > Bulge.Metres ? (bulge, knots[previous].Waypoint) : Bulge;
            }

            previous = i;
        }
    }

    private static double Aside(Complex direction, Knot through, Complex point) =>
        Math.Abs(Plane.Cross(direction, point - through.Position)) / direction.Magnitude;
}
