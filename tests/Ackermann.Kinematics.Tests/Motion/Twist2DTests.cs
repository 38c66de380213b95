namespace Ackermann.Kinematics.Tests;

public class Twist2DTests
{
    [Fact]
    public void A_chosen_centre_moves_at_the_given_velocity()
    {
        var twist = new Twist2D();

        twist.SetAbout(2, 3, 0.5, -0.25, 1.5);

        var centre = new RigidMotion(new(twist.Vx, twist.Vy), twist.Omega).VelocityAt(new(2, 3));
        Near([0.5, -0.25, 1.5], [centre.Real, centre.Imaginary, twist.Omega]);
    }

    [Fact]
    public void A_world_velocity_is_the_same_at_any_heading() => ForSeeds(100, random =>
    {
        (var twist, var pose) = (new Twist2D(), new Pose2D(0, 0, random.Within(PI)));

        twist.SetFromWorld(pose.Heading, 2, -3, 0.5);
        pose.Advance(twist.Vx, twist.Vy, 0);

        Near([2, -3, 0.5], [pose.X, pose.Y, twist.Omega]);
    });
}
