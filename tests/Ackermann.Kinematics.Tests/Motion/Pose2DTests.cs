namespace Ackermann.Kinematics.Tests;

public class Pose2DTests
{
    [Theory] // Numbers from ros2_controllers' tests.
    [InlineData(new[] { 0.0, 0, 0 }, 2, 0, 0.5, 1, 0, 0)]
    [InlineData(new[] { -1.2, 0.7, 0.4 }, 1.1, 0, 0.35, -0.845391517309, 0.849926061789, 0.4)]
    [InlineData(new[] { 0.0, 0, 0 }, 1, 1, 1, 0.841470984808, 0.459697694132, 1)]
    [InlineData(new[] { 0.0, 0, 0 }, 1, -1, 1, 0.841470984808, -0.459697694132, -1)]
    public void A_twist_ends_here(double[] from, double vx, double omega, double dt, double x, double y, double heading)
    {
        var pose = new Pose2D(from[0], from[1], from[2]);

        Assert.True(pose.Integrate(new Twist2D(vx, 0, omega), dt));

        Near((x, y, heading), pose);
    }

    [Fact]
    public void The_heading_advances_by_rate_times_time()
    {
        var pose = new Pose2D();
        for (int i = 0; i < 50; i++)
        {
            pose.Integrate(new Twist2D(1, 0, 0.25), 0.02);
        }

        Near((0.98962, 0.12435, 0.25), pose, 5e-6);
    }

    [Fact]
    public void An_arc_keeps_every_digit_from_the_smallest_turn_to_the_largest() => ForSeeds(20_000, random =>
    {
        double turn = random.Next(2) == 0 ? random.Within(0.2) : random.Within(1) * Pow(10, random.Between(-16, 0.5));
        var pose = new Pose2D();

        Assert.True(pose.Advance(1, 0, turn));

        Near(Sin(turn) / turn, pose.X, 5e-16);
        Near(1, pose.Y / (2 * Pow(Sin(turn / 2), 2) / turn), 2e-15);
    });

    [Fact]
    public void Many_small_steps_equal_one_large_one() => ForSeeds(500, random =>
    {
        var motion = new RigidMotion(new(random.Within(5), random.Within(5)), random.Within(3));
        Pose2D pose = random.NextPose();
        var end = motion.Carry(pose, 4);
        for (int i = 0; i < 200; i++)
        {
            Assert.True(pose.Integrate(motion.Twist, 0.02));
            Assert.True(Abs(pose.Heading) <= PI);
        }

        Near(end, pose, 1e-11);
    });

    [Fact]
    public void A_day_of_weaving_does_not_bend_or_stretch_the_next_step()
    {
        var random = new Random(1);
        var pose = new Pose2D();
        for (int tick = 0; tick < 24 * 3600 * 50; tick++)
        {
            pose.Advance(0, 0, random.Within(0.02) - 0.001 * pose.Heading);
        }

        pose.Advance(1, 0, 0);

        Near((Cos(pose.Heading), Sin(pose.Heading), pose.Heading), pose, 1e-11);
    }

    [Fact]
    public void Setting_wraps_the_heading() => Near(7 - Tau, new Pose2D(0, 0, 7).Heading);

    [Fact]
    public void Non_finite_input_or_overflow_changes_nothing()
    {
        var pose = new Pose2D(1e308, 2, 0);
        foreach (double bad in NonFinite)
        {
            Assert.False(pose.Set(bad, 0, 0) || pose.Set(0, bad, 0) || pose.Set(0, 0, bad));
            Assert.False(pose.Advance(bad, 0, 0) || pose.Advance(0, bad, 0) || pose.Advance(0, 0, bad));
            Assert.False(pose.Integrate(new Twist2D(), bad));
            Assert.Throws<ArgumentException>(() => new Pose2D(0, bad, 0));
        }

        Assert.False(pose.Advance(1e308, 0, 0));
        Assert.True(pose.Advance(0, 1, 0));
        Near((1e308, 3, 0), pose, 0);
    }
}
