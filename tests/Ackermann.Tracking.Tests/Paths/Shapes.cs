namespace Ackermann.Tracking.Tests;

/// <summary>Paths as people write them.</summary>
internal static class Shapes
{
    public static List<Waypoint> Points(params double[] xy) => [.. xy.Chunk(2).Select(p => new Waypoint(p[0], p[1]))];

    /// <summary>Lines and arcs with no transitions, from the origin along x. A negative length reverses.</summary>
    public static List<Waypoint> Arcs(double spacing, params (double Length, double Radius)[] pieces)
    {
        Pose pose = default;
        List<Waypoint> points = [new(0, 0)];
        foreach ((double length, double radius) in pieces)
        {
            int steps = (int)Math.Ceiling(Math.Abs(length) / spacing);
            for (int i = 0; i < steps * 20; i++)
            {
                pose = pose.Drive(length / steps / 20, radius == 0 ? 0 : 1 / radius);
                points.AddRange(i % 20 == 19 ? [new Waypoint(pose.X, pose.Y)] : []);
            }
        }

        return points;
    }

    public static List<Waypoint> Sample(int steps, Func<double, (double X, double Y)> curve) =>
        [.. Enumerable.Range(0, steps + 1).Select(i => curve((double)i / steps)).Select(p => new Waypoint(p.X, p.Y))];

    public static List<Waypoint> Circle(double radius, int steps) =>
        Sample(steps, t => (radius * Math.Sin(Math.Tau * t), radius * (1 - Math.Cos(Math.Tau * t))));

    public static List<Waypoint> Eight(int steps) =>
        Sample(steps, t => (25 * Math.Sin(Math.Tau * t), 12 * Math.Sin(2 * Math.Tau * t)));

    public static List<Waypoint> Noisy(this IEnumerable<Waypoint> points, double deviation, int seed = 1)
    {
        var normal = new MathNet.Numerics.Distributions.Normal(0, deviation, new Random(seed));
        return [.. points.Select(point => point with { X = point.X + normal.Sample(), Y = point.Y + normal.Sample() })];
    }

    public static Route Plan(this IReadOnlyList<Waypoint> points, RouteOptions options = null) =>
        Route.Plan(points, new Vehicle(), options);

    /// <summary>The furthest that a route strays from the straight lines between some points.</summary>
    public static double StrayFrom(this Route route, List<Waypoint> points) => route.Legs
        .SelectMany(leg => leg.Curve.Samples.Where((_, i) => i % 5 == 0))
        .Max(sample => points.Zip(points.Skip(1), (a, b) => Distance(sample.Pose, a, b)).Min());

    private static double Distance(Pose pose, Waypoint a, Waypoint b)
    {
        Pose local = new Pose(a.X, a.Y, Math.Atan2(b.Y - a.Y, b.X - a.X)).Locate(pose);
        return double.Hypot(local.X - Math.Clamp(local.X, 0, double.Hypot(b.X - a.X, b.Y - a.Y)), local.Y);
    }
}
