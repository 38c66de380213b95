namespace Ackermann.Kinematics.Tests;

public class MecanumDriveTests
{
    private readonly MecanumDrive _drive = new(0.6, 0.4);

    [Theory]
    [InlineData(1, 0, 0, new[] { 1.0, 1, 1, 1 })]
    [InlineData(0, 1, 0, new[] { -1.0, 1, 1, -1 })]
    [InlineData(0, 0, 2, new[] { -1.0, 1, -1, 1 })]
    public void Each_motion_has_its_pattern(double vx, double vy, double omega, double[] speeds)
    {
        _drive.Command(vx, vy, omega);

        Near(speeds, _drive.TargetSpeeds());
    }

    [Fact]
    public void Axles_that_fight_each_other_are_all_residual()
    {
        _drive.MeasureSpeeds(1, 1, -1, -1);

        Near((0, 0, 0), _drive.MeasuredTwist());
        Near(2, _drive.Residual);
    }
}
