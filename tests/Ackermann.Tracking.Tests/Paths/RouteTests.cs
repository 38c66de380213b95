using static Ackermann.Tracking.Tests.Shapes;

namespace Ackermann.Tracking.Tests;

public class RouteTests
{
    private static readonly (double, double)[] Corner = [(20, 0), (3 * Math.PI, 6), (20, 0)];
    private static readonly (double, double)[] ThreePointTurn = [(5, 0), (5, 5), (-5, -5), (5, 5), (5, 0)];

    [Theory]
    [InlineData(100)]
    [InlineData(0.05)]
    public void Two_points_are_a_straight_line(double length)
    {
        Route route = Points(1, 2, 1, 2 + length).Plan();

        Assert.Equal(length, route.Length, 1e-6);
        Assert.Equal(0, route.Goal.DistanceTo(new Pose(1, 2 + length, 0)), 1e-6);
        Assert.Equal(Math.PI / 2, route.Start.Heading, 1e-6);
    }

    [Theory]
    [InlineData(0.01, 0.01)]
    [InlineData(0.5, 0.01)]
    [InlineData(2, 0.02)]
    [InlineData(5, 0.05)]
    public void Lines_and_arcs_are_kept_at_any_spacing(double spacing, double stray) =>
        Assert.InRange(Arcs(spacing, Corner).Plan().StrayFrom(Arcs(0.2, Corner)), 0, stray);

    [Fact]
    public void A_straight_given_by_its_two_ends_stays_straight_beside_a_dense_arc()
    {
        List<Waypoint> dense = Arcs(0.2, Corner);
        List<Waypoint> uneven = [dense[0], .. dense[100..^100], dense[^1]];

        Assert.InRange(uneven.Plan().StrayFrom(dense), 0, 0.02);
    }

    [Fact]
    public void Long_runs_between_slight_kinks_stay_in_their_lanes()
    {
        List<Waypoint> lanes = Points(0, 0, 20, 0, 40, 3.5, 60, 3.5);

        Assert.InRange(lanes.Plan().StrayFrom(lanes), 0, 0.05);
    }

    [Fact]
    public void The_route_ends_on_the_last_point_however_it_is_smoothed()
    {
        Route route = Points(0, 0, 20, 0, 20, 6).Plan(new RouteOptions { Tolerance = 2 });

        Assert.InRange(route.Start.DistanceTo(default), 0, 1e-3);
        Assert.InRange(route.Goal.DistanceTo(new Pose(20, 6, 0)), 0, 1e-3);
    }

    [Fact]
    public void Random_spacing_and_repeated_points_do_not_change_the_route()
    {
        var random = new Random(3);
        List<Waypoint> dense = Arcs(0.1, Corner);
        List<Waypoint> untidy =
        [
            dense[0], dense[0],
            .. dense.Where(_ => random.Next(8) == 0).SelectMany(point => Enumerable.Repeat(point, random.Next(1, 4))),
            dense[^1], dense[^1],
        ];

        Assert.InRange(untidy.Plan().StrayFrom(dense), 0, 0.02);
    }

    [Theory]
    [InlineData(0.02, 0.02)]
    [InlineData(0.02, 0.2)]
    [InlineData(0.02, 1)]
    [InlineData(0.1, 0.1)]
    [InlineData(0.1, 0.5)]
    [InlineData(0.1, 2)]
    public void A_noisy_recording_is_smoothed_and_not_driven_at_a_crawl(double noise, double spacing)
    {
        List<Waypoint> clean = Arcs(spacing, Corner);
        for (int seed = 0; seed < 5; seed++)
        {
            Route route = clean.Noisy(noise, seed).Plan();

            Assert.InRange(route.StrayFrom(Arcs(0.3, Corner)), 0, 3.5 * noise);
            Assert.InRange(Assert.Single(route.Legs).Duration, 0, 1.2 * clean.Plan().Legs[0].Duration);
        }
    }

    [Fact]
    public void Jitter_while_standing_is_no_cusp()
    {
        List<Waypoint> paused =
            [.. Arcs(0.1, Corner).SelectMany((p, i) => Enumerable.Repeat(p, i % 200 == 0 ? 200 : 1))];

        Assert.InRange(Assert.Single(paused.Noisy(0.03).Plan().Legs).Length, 49.2, 49.7);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(500)]
    public void A_closed_loop_is_driven_once_round(int steps)
    {
        Route route = Circle(10, steps).Plan();

        Assert.Equal(20 * Math.PI, route.Length, 0.05);
        Assert.Equal(0, route.Goal.Heading, 0.01);
    }

    [Fact]
    public void Progress_does_not_jump_where_a_path_crosses_itself()
    {
        Leg leg = Eight(200).Plan().Legs[0];
        double progress = 0;
        for (double s = 0; s < leg.Length; s += 0.5)
        {
            progress = leg.Project(leg.PoseAt(s).Place(new Pose(0, 0.4, 0)), progress);
            Assert.Equal(s, progress, 1e-3);
        }
    }

    [Theory]
    [InlineData(0.05, 0, false)]
    [InlineData(0.05, 0.02, false)]
    [InlineData(1, 0, true)]
    [InlineData(2.5, 0, false)]
    public void Cusps_change_direction_and_keep_the_heading(double spacing, double noise, bool reverse)
    {
        Route route = Arcs(spacing, ThreePointTurn).Noisy(noise).Plan(new RouteOptions { StartInReverse = reverse });

        Assert.Equal(reverse ? [-1, 1, -1] : [1, -1, 1], route.Legs.Select(leg => leg.Direction));
        Assert.All(route.Legs.Zip(route.Legs.Skip(1)), legs =>
        {
            Pose jump = legs.First.PoseAt(legs.First.Length).Locate(legs.Second.PoseAt(0));
            Assert.InRange(Math.Abs(jump.X) + Math.Abs(jump.Y) + Math.Abs(jump.Heading), 0, 2e-3);
        });
    }

    [Fact]
    public void Headings_or_negative_speeds_mean_reverse()
    {
        Waypoint[] headed = [new(0, 0, Heading: 0), new(-9, 0, Heading: 0)];
        Waypoint[] signed = [new(0, 0, Speed: 0), new(-5, 0, Speed: -1), new(-9, 0, Speed: 0)];

        Assert.All([headed.Plan(), signed.Plan()], route =>
        {
            Assert.Equal(-1, Assert.Single(route.Legs).Direction);
            Assert.Equal(0, route.Goal.Heading, 1e-6);
        });
    }

    [Fact]
    public void Two_poses_are_joined_by_a_curve()
    {
        Route route = new Waypoint[] { new(0, 0, 0), new(20, 3.5, 0) }.Plan();

        Assert.Equal(0, route.Start.Heading, 0.005);
        Assert.Equal(0, route.Goal.Heading, 0.005);
        Assert.Equal(3.5, route.Goal.Y, 0.002);
    }

    [Fact]
    public void Speeds_cap_the_plan_and_zero_is_a_stop()
    {
        Waypoint[] points = [new(0, 0, null, 2), new(20, 0, null, 0), new(30, 0, null, 1), new(40, 0, null, 1)];

        Route route = points.Plan();

        Assert.Equal([(1, 2.0), (1, 1.0)], route.Legs.Select(leg => (leg.Direction, leg.TopSpeed)));
    }

    [Fact]
    public void Map_coordinates_lose_no_precision()
    {
        List<Waypoint> far = [.. Arcs(0.5, Corner).Select(point => new Waypoint(point.X + 512e3, point.Y + 5.4e6))];

        Assert.Equal(Arcs(0.5, Corner).Plan().Length, far.Plan().Length, 1e-4);
    }

    [Fact]
    public void The_speed_plan_keeps_every_limit_and_ends_at_rest()
    {
        var tug = new Vehicle();
        Leg leg = Arcs(0.2, (60, 0), (30, 8), (10, -4), (40, 0)).Plan(new RouteOptions { Speed = 20 }).Legs[0];

        Assert.Equal(tug.MaxSpeed, leg.TopSpeed);
        Assert.Equal(0, leg.SpeedAt(leg.Length), 1e-6);
        for (double s = 0; s < leg.Length - 0.1; s += 0.1)
        {
            (double v, double next) = (leg.SpeedAt(s), leg.SpeedAt(s + 0.1));
            double steered = Math.Atan(3.15 * leg.CurvatureAt(s + 0.1)) - Math.Atan(3.15 * leg.CurvatureAt(s));
            Assert.InRange(((next * next) - (v * v)) / 0.2, -tug.MaxDeceleration, tug.MaxAcceleration);
            Assert.InRange(v * v * Math.Abs(leg.CurvatureAt(s)), 0, tug.MaxLateralAcceleration);
            Assert.InRange(Math.Abs(steered) * v / 0.1, 0, tug.MaxSteeringRate);
        }
    }

    [Fact]
    public void An_arc_at_full_lock_is_accepted()
    {
        Assert.Equal(Math.Tau * 2.6242, Circle(2.6242, 200).Plan().Length, 0.02);
        Assert.Equal(28, Arcs(0.1, (10, 0), (8, 2.6242), (10, 0)).Plan().Length, 0.02);
    }

    [Theory]
    [InlineData(2.4)]
    [InlineData(1)]
    public void A_bend_inside_the_turning_circle_is_refused_at_its_place(double radius)
    {
        List<Waypoint> points = Arcs(0.1, (10, 0), (3 * radius, radius), (10, 0));

        var refusal = Assert.Throws<UndrivablePathException>(() => points.Plan());

        Assert.InRange(refusal.Waypoint, 100, 100 + (30 * radius));
        Assert.Contains("needs 2.62 m", refusal.Message);
    }

    [Fact]
    public void A_corner_is_refused_unless_the_tolerance_lets_it_be_rounded()
    {
        List<Waypoint> corner = Points(0, 0, 20, 0, 20, 20);

        Assert.Equal(1, Assert.Throws<UndrivablePathException>(() => corner.Plan()).Waypoint);
        Assert.InRange(corner.Plan(new RouteOptions { Tolerance = 1.5 }).StrayFrom(corner), 0.5, 1.5);
    }

    [Fact]
    public void A_stray_point_is_named()
    {
        List<Waypoint> points = Arcs(0.5, (30, 0));
        points[20] = points[20] with { Y = 0.6 };

        Assert.InRange(Assert.Throws<UndrivablePathException>(() => points.Plan()).Waypoint, 19, 21);
    }

    public static TheoryData<Waypoint[], int, string> Nonsense => new()
    {
        { [], 0, "never leaves" },
        { [new(1, 1), new(1, 1)], 0, "never leaves" },
        { [new(0, 0), new(double.NaN, 0)], 1, "not finite" },
        { [new(0, 0), new(5, 0), new(1e9, 0)], 2, "in metres" },
        { [new(0, 0, null, 0), new(9, 0, null, 0)], 0, "zero at every point" },
        { [new(0, 0, 0), new(5, 0, 1.5), new(10, 0, 0)], 1, "off the line of travel" },
        { [new(0, 0, 0, -1), new(9, 0, 0, -1)], 0, "disagree" },
        { [new(0, 0, null, -1), new(9, 0, null, -1), new(0, 0, null, -1)], 1, "on the spot" },
    };

    [Theory]
    [MemberData(nameof(Nonsense))]
    public void Nonsense_is_refused_with_its_place_and_cause(Waypoint[] points, int place, string cause)
    {
        var refusal = Assert.Throws<UndrivablePathException>(() => points.Plan());

        Assert.Equal(place, refusal.Waypoint);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void Any_scribble_is_refused_or_planned_within_the_lock()
    {
        var random = new Random(5);
        int planned = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            double size = Math.Pow(10, (4 * random.NextDouble()) - 2);
            List<Waypoint> points =
                Points([.. Enumerable.Range(0, 2 * random.Next(2, 7)).Select(_ => size * random.Next(4) / 4)]);
            Exception refusal = Record.Exception(() => Assert.All(points.Plan().Legs, leg =>
            {
                Assert.True(double.IsFinite(leg.Duration));
                Assert.InRange(leg.Curve.Samples.Max(sample => Math.Abs(sample.Curvature)), 0, 1.08 / 2.6242);
            }));
            Assert.True(refusal is null or UndrivablePathException, $"{string.Join(' ', points)}: {refusal}");
            planned += refusal is null ? 1 : 0;
        }

        Assert.InRange(planned, 50, 350);
    }
}
