namespace Ackermann.Kinematics.Tests;

public class DifferentialDriveTests
{
    [Theory] // Numbers from WPILib's tests.
    [InlineData(3, 0, 3, 3)]
    [InlineData(0, PI, -1.196946801018, 1.196946801018)]
    public void Twists_and_wheel_speeds_convert_both_ways(double vx, double omega, double left, double right)
    {
        var drive = new DifferentialDrive(0.762);

        drive.Command(vx, 0, omega);
        drive.MeasureSpeeds(left, right);

        Near([left, right], [drive.Left.TargetSpeed, drive.Right.TargetSpeed]);
        Near((vx, 0, omega), drive.MeasuredTwist(), 1e-11);
    }

    [Theory] // Numbers from WPILib's tests. The wheels alone give the same turn on a track of 10 m.
    [InlineData(0.762, true)]
    [InlineData(10, false)]
    public void A_quarter_circle_from_distances(double track, bool hasGyro)
    {
        var drive = new DifferentialDrive(track);
        var odometry = new EncoderOdometry(drive);
        var pose = new Pose2D();

        Assert.True(hasGyro ? odometry.UpdateWithGyro(pose, 45 * Degree) : odometry.Update(pose));
        drive.Right.MeasuredDistance = 5 * PI;
        Assert.True(hasGyro ? odometry.UpdateWithGyro(pose, 135 * Degree) : odometry.Update(pose));

        Near((5, 5, PI / 2), pose);
    }
}
