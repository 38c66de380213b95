namespace Ackermann.Kinematics.Tests;

internal static class Extensions
{
    public static double Between(this Random random, double least, double most) =>
        least + (most - least) * random.NextDouble();

    public static double Within(this Random random, double most) => random.Between(-most, most);

    public static Pose2D NextPose(this Random random) => new(random.Within(50), random.Within(50), random.Within(PI));

    public static (double, double, double) Parts(this Pose2D pose) => (pose.X, pose.Y, pose.Heading);

    public static (double, double, double) Parts(this Twist2D twist) => (twist.Vx, twist.Vy, twist.Omega);

    public static Wheel[] AllWheels(this WheeledDrive drive) =>
        [.. Enumerable.Range(0, drive.WheelCount).Select(index => drive[index])];

    public static double[] TargetSpeeds(this WheeledDrive drive) =>
        [.. drive.AllWheels().Select(wheel => wheel.TargetSpeed)];

    public static double[] TargetAngles(this WheeledDrive drive) =>
        [.. drive.AllWheels().OfType<SteeredWheel>().Select(wheel => wheel.TargetAngle)];

    public static void Command(this WheeledDrive drive, double vx, double vy, double omega) =>
        Assert.True(drive.InverseKinematics(new Twist2D(vx, vy, omega)));

    public static Twist2D TargetTwist(this WheeledDrive drive)
    {
        var twist = new Twist2D();
        drive.GetTargetTwist(twist);
        return twist;
    }

    public static Twist2D MeasuredTwist(this WheeledDrive drive)
    {
        var twist = new Twist2D();
        Assert.True(drive.ForwardKinematics(twist));
        return twist;
    }

    /// <summary>The pose after dt seconds of odometry from the origin.</summary>
    public static Pose2D PoseAfter(this WheeledDrive drive, double dt)
    {
        var pose = new Pose2D();
        Assert.True(drive.Odometry(pose, dt));
        return pose;
    }

    public static void MeasureSpeeds(this WheeledDrive drive, params double[] speeds)
    {
        Wheel[] wheels = [.. drive.AllWheels().Where(wheel => wheel.IsSpeedMeasured)];
        Assert.Equal(wheels.Length, speeds.Length);
        Assert.All(wheels, (wheel, i) => wheel.MeasuredSpeed = speeds[i]);
    }

    public static void MeasureAngles(this WheeledDrive drive, params double[] angles)
    {
        SteeredWheel[] wheels = [.. drive.AllWheels().OfType<SteeredWheel>().Where(wheel => wheel.IsAngleMeasured)];
        Assert.Equal(wheels.Length, angles.Length);
        Assert.All(wheels, (wheel, i) => wheel.MeasuredAngle = angles[i]);
    }

    /// <summary>Makes every wheel measure just what it was told.</summary>
    public static void Obey(this WheeledDrive drive)
    {
        foreach (Wheel wheel in drive.AllWheels())
        {
            wheel.MeasuredSpeed = wheel.TargetSpeed;
            if (wheel is SteeredWheel steered)
            {
                steered.MeasuredAngle = steered.TargetAngle;
            }
        }
    }
}
