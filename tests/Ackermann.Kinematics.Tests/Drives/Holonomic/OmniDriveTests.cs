namespace Ackermann.Kinematics.Tests;

/// <summary>The numbers are from ros2_controllers' tests, as rad/s of wheels with a radius of 0.1 m.</summary>
public class OmniDriveTests
{
    private const double WheelRadius = 0.1;

    [Theory]
    [InlineData(0, new[] { -15.0, 5, 5, -15 })]
    [InlineData(0, new[] { -15, 8.660254037844, -8.660254037844 })]
    [InlineData(0.7853981634, new[] { -4.999999999964, 9.142135623731, -5.000000000036, -19.142135623731 })]
    public void A_twist_gives_these_wheel_rates(double firstWheelAngle, double[] rates)
    {
        var drive = OmniDrive.CreateRing(rates.Length, 0.5, firstWheelAngle);

        drive.Command(1, 1, 1);

        Near(rates, drive.TargetSpeeds().Select(speed => speed / WheelRadius));
    }

    [Theory]
    [InlineData(new[] { 0.0, 10, 0, -10 }, 1, 0, 0)]
    [InlineData(new[] { -10.0, 0, 10, 0 }, 0, 1, 0)]
    [InlineData(new[] { -20.0, -20, -20, -20 }, 0, 0, 2)]
    public void Wheel_rates_give_this_motion(double[] rates, double vx, double vy, double omega)
    {
        var drive = OmniDrive.CreateRing(4, 1, 0);

        drive.MeasureSpeeds([.. rates.Select(rate => rate * WheelRadius)]);

        Near((vx, vy, omega), drive.MeasuredTwist());
        Near((vx, vy, omega), drive.PoseAfter(1));
    }
}
