namespace Ackermann.Kinematics.Tests;

public class SweptPathTests
{
    private readonly SweptPath _tug = Tug.CreateSweptPath();

    [Theory, InlineData(Tug.MaxSteeringAngle), InlineData(-Tug.MaxSteeringAngle)]
    public void The_tug_at_full_lock(double angle)
    {
        Near(2.6242, Abs(Tug.CreateGeometry().TurningRadius(angle)), 5e-5);
        Near([1.7242, 4.0999, 4.7268, 1.6242, 5.6428], Radii(_tug, angle), 5e-5);
    }

    [Fact]
    public void Each_radius_is_the_distance_of_its_point_from_the_turn_centre() => ForSeeds(2000, random =>
    {
        (double wheelbase, double track) = (random.Between(1, 4), random.Between(1, 2));
        (double front, double rear) = (random.Between(0, 1), random.Between(0, 4));
        (double half, double angle) = (random.Between(1, 2), random.Within(1.56));
        var path = new SweptPath(new AckermannGeometry(wheelbase, track, 1), wheelbase + front + rear, 2 * half, rear);
        double radius = wheelbase / Tan(Abs(angle));
        double inner = Max(0, radius - half);
        double outer = Max(double.Hypot(radius + half, wheelbase + front), double.Hypot(radius + half, rear));

        double[] wheels =
            [Abs(radius - track / 2), double.Hypot(radius, wheelbase), double.Hypot(radius + track / 2, wheelbase)];
        Near([.. wheels, inner, outer], Radii(path, angle), 1e-9);
        Near(outer - inner, path.Width(angle), 1e-9);
        Near(double.Hypot(radius + half, rear) - radius - half, path.TailSwing(angle), 1e-9);
    });

    [Theory, InlineData(0), InlineData(double.Epsilon), InlineData(-1e-200), InlineData(1e-15)]
    public void Straight_ahead_the_lane_is_the_width_of_the_body(double angle)
    {
        Near([Tug.BodyWidth, 0], [_tug.Width(angle), _tug.TailSwing(angle)]);
        Assert.All(Radii(_tug, angle), radius => Assert.InRange(radius, 1e15, double.PositiveInfinity));
    }

    [Fact]
    public void A_non_finite_angle_gives_NaN() => Assert.All(
        NonFinite.SelectMany(bad => Radii(_tug, bad).Concat([_tug.Width(bad), _tug.TailSwing(bad)])),
        result => Assert.Equal(double.NaN, result));

    private static double[] Radii(SweptPath path, double angle) =>
    [
        path.InnerWheelRadius(angle), path.FrontAxleRadius(angle), path.OuterWheelRadius(angle),
        path.InnerBodyRadius(angle), path.OuterBodyRadius(angle),
    ];
}
