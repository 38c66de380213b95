namespace Ackermann.Kinematics.Tests;

public class AckermannOdometryTests
{
    private static readonly AckermannGeometry Geometry = new(2.5, 1.5, PI / 4);
    private static readonly Step[] Steps = [Geometry.Odometry, Geometry.EulerStep, Geometry.Rk4Step];

    private delegate bool Step(Pose2D pose, AckermannCommand command, double dt);

    [Theory]
    [InlineData(0, 1, 1, 0)]
    [InlineData(PI / 2, 1, 0, 1)]
    [InlineData(0, -1, -1, 0)]
    public void Every_method_drives_straight(double heading, double speed, double x, double y) =>
        Assert.All(Steps, step => Near((x, y, heading), Drive(step, new(0, 0, heading), speed, 0, 1, 1)));

    [Fact]
    public void A_left_angle_turns_left()
    {
        double radius = 2.5 / Tan(0.3);

        Pose2D end = Drive(Geometry.Odometry, new(), 1, 0.3, 1, 1);

        Near((radius * Sin(1 / radius), radius * (1 - Cos(1 / radius)), 1 / radius), end);
    }

    [Theory, InlineData(1), InlineData(3), InlineData(7749)]
    public void Steps_that_add_up_to_a_circle_close_it(int steps) =>
        Near((0, 0, 0), Drive(Geometry.Odometry, new(), 1, 0.2, Tau * 2.5 / Tan(0.2), steps), 1e-9);

    [Theory, InlineData(0.99e-10), InlineData(1.01e-10), InlineData(1e-9)]
    public void A_tiny_yaw_rate_loses_no_digits(double omega)
    {
        Pose2D end = Drive(Geometry.Odometry, new(0, 0, 1), 1, Atan(omega * 2.5), 1, 1);

        Near((Cos(1 + omega / 2), Sin(1 + omega / 2), 1 + omega), end, 1e-15);
    }

    [Fact]
    public void The_arc_matches_a_rigid_body_mirrors_and_reverses() => ForSeeds(10_000, random =>
    {
        (double speed, double angle, double time) = (random.Within(7), random.Within(1.2), random.Between(0, 2));
        Pose2D pose = random.NextPose();
        var start = pose.Parts();
        var mirror = new Pose2D(pose.X, -pose.Y, -pose.Heading);
        double radius = 2.5 / Tan(angle);
        var end = RigidMotion.About(new(0, radius), speed / radius).Carry(pose, time);

        Near(end, Drive(Geometry.Odometry, pose, speed, angle, time, 1), 1e-9);
        Near((pose.X, -pose.Y, -pose.Heading), Drive(Geometry.Odometry, mirror, speed, -angle, time, 1));
        Near(start, Drive(Geometry.Odometry, pose, -speed, angle, time, 1));
    });

    [Fact]
    public void The_turn_has_the_very_bits_of_the_tangent() => ForSeeds(2000, random =>
    {
        double angle = random.Within(1.2);

        Assert.Equal(Trig.Tan(angle) / 2.5, Drive(Geometry.Odometry, new(), 1, angle, 1, 1).Heading);
    });

    [Fact]
    public void An_Euler_step_moves_along_the_old_heading_and_wraps_the_new() =>
        Near((2 * Cos(3), 2 * Sin(3), 3 + 0.8 * Tan(0.5)), Drive(Geometry.EulerStep, new(0, 0, 3), 4, 0.5, 0.5, 1));

    [Fact]
    public void Euler_is_of_first_order_and_Runge_Kutta_of_fourth()
    {
        static double Error(Step step, int count)
        {
            Pose2D exact = Drive(Geometry.Odometry, new(1, 2, 3), 5, 0.5, 2, 1);
            Pose2D end = Drive(step, new(1, 2, 3), 5, 0.5, 2, count);
            NearAngle(exact.Heading, end.Heading);
            return double.Hypot(end.X - exact.X, end.Y - exact.Y);
        }

        Near(2, Error(Geometry.EulerStep, 20) / Error(Geometry.EulerStep, 40), 0.01);
        Near(16, Error(Geometry.Rk4Step, 20) / Error(Geometry.Rk4Step, 40), 0.01);
    }

    [Fact]
    public void Non_finite_input_leaves_the_pose_alone() => Assert.All(Steps, step => Assert.All(NonFinite, bad =>
    {
        var pose = new Pose2D(1, 2, 3);

        Assert.False(step(pose, new(bad, 0), 1) || step(pose, new(0, bad), 1) || step(pose, new(), bad));

        Near((1, 2, 3), pose, 0);
    }));

    private static Pose2D Drive(Step step, Pose2D pose, double speed, double angle, double time, int count)
    {
        for (int i = 0; i < count; i++)
        {
            Assert.True(step(pose, new AckermannCommand(speed, angle), time / count));
        }

        return pose;
    }
}
