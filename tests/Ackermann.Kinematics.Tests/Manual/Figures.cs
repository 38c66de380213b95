using System.Numerics;
using static Ackermann.Kinematics.Tests.Sketch;

namespace Ackermann.Kinematics.Tests;

/// <summary>The manual's figures. Their wheel angles, speeds and turn centres come from the library.</summary>
internal static class Figures
{
    public static readonly Dictionary<string, Func<Sketch>> All = new()
    {
        ["conventions"] = Conventions,
        ["unicycle"] = Unicycle,
        ["differential"] = Differential,
        ["bicycle"] = Bicycle,
        ["double-traction"] = DoubleTraction,
        ["ackermann"] = AckermannSteering,
        ["kingpin"] = Kingpin,
        ["counter-steer"] = () => FourWheelSteering(0.5, -0.5),
        ["crab"] = () => FourWheelSteering(0.5, 0.5),
        ["omni"] = Omni,
        ["mecanum"] = Mecanum,
        ["swerve"] = Swerve,
    };

    private static Sketch Conventions()
    {
        (Complex at, Complex ahead) = (new(1.9, 1.1), RigidMotion.Unit(0.45));
        Complex Body(double x, double y) => at + new Complex(x, y) * ahead;
        return new Sketch(420, 260, new(40, 225), 70)
            .Arrow(0, 5, Grey).Label(new(4.7, -0.2), "world x", Grey)
            .Arrow(0, new(0, 2.9), Grey).Label(new(0.1, 2.8), "world y", Grey, "start")
            .Body(Body(-0.5, 0.55), Body(1.6, 0.55), Body(1.9, 0), Body(1.6, -0.55), Body(-0.5, -0.55))
            .Line(at, at + 2.6, Grey, dashed: true).Arc(at, 2.25, 0, 0.45, Ink)
            .Label(at + new Complex(2.7, 0.5), "Heading")
            .Arrow(at, Body(2.6, 0), Blue).Label(Body(2.8, 0.15), "x, Vx", Blue)
            .Arrow(at, Body(0, 1.3), Blue).Label(Body(0, 1.5), "y, Vy", Blue)
            .Arc(at, 0.85, 0.7, 1.7, Red)
            .Arrow(at + 0.85 * RigidMotion.Unit(1.68), at + 0.85 * RigidMotion.Unit(1.85), Red)
            .Label(at + new Complex(0.3, 1.1), "Omega", Red).Dot(at, Ink).Label(at + new Complex(0, -0.22), "X, Y");
    }

    private static Sketch Unicycle()
    {
        var drive = new UnicycleDrive();
        drive.Command(1.5, 0, 1.25);
        return new Sketch(420, 160, new(190, 110), 70).Arc(new(0, 1.2), 1.2, -2.7, -0.4, Grey).Drive(drive, drive.Yaw)
            .Label(new(0, -0.35), "Wheel").Label(new(-0.1, 0.7), "Vx / Omega", Red, "end");
    }

    private static Sketch Differential()
    {
        var drive = new DifferentialDrive(1.2);
        drive.Command(1.5, 0, 1);
        return new Sketch(420, 210, new(190, 125), 70).Box(-0.6, 0.6, 0.42).Drive(drive)
            .Label(new(-0.4, 0.85), "Left").Label(new(0, -0.9), "Right")
            .Dimension(new(-0.85, 0.6), new(-0.85, -0.6)).Label(-0.95, "trackWidth", Grey, "end");
    }

    private static Sketch Bicycle()
    {
        var drive = new BicycleDrive(2, 1, MeasuredAxle.Rear);
        drive.Steer(1.2, 0.7);
        return Car(250).Box(0, 2, 0.03).Line(2, 3, Grey, dashed: true).Drive(drive)
            .Arc(2, 0.6, 0, drive.Front.TargetAngle, Ink).Label(new(2.7, 0.25), "TargetAngle", Ink, "start")
            .Label(-0.6, "Rear").Label(new(2.3, -0.25), "Front")
            .Dimension(new(0, -0.5), new(2, -0.5)).Label(new(1, -0.68), "wheelbase", Grey);
    }

    private static Sketch DoubleTraction()
    {
        var drive = new DoubleTractionDrive(2, 1.2, 1);
        drive.Steer(1.2, 0.7);
        return Car(270).Body(new(0, 0.6), 2, new(0, -0.6)).Drive(drive).Label(new(2.3, -0.3), "Front")
            .Label(new(-0.5, 0.85), "RearLeft").Label(new(0, -0.9), "RearRight")
            .Dimension(new(-0.5, 0.6), new(-0.5, -0.6)).Label(-0.6, "rearTrack", Grey, "end");
    }

    private static Sketch AckermannSteering()
    {
        var drive = new AckermannDrive(2, 1.3, 1, 1, MeasuredAxle.Rear);
        drive.Steer(1.2, 0.7);
        return Car(270).Body(new(0, 0.5), new(2, 0.65), new(2, -0.65), new(0, -0.5)).Drive(drive)
            .Label(new(-0.5, 0.75), "RearLeft").Label(new(0, -0.8), "RearRight")
            .Label(new(2.1, 1.4), "FrontLeft").Label(new(2.55, -0.85), "FrontRight")
            .Dimension(new(-0.5, 0.5), new(-0.5, -0.5)).Label(-0.6, "rearTrack", Grey, "end")
            .Dimension(new(3.1, 0.65), new(3.1, -0.65)).Label(3.2, "frontTrack", Grey, "start");
    }

    private static Sketch Kingpin()
    {
        const double Offset = 0.35;
        var drive = new AckermannDrive(2, 1, 1.4, 1, MeasuredAxle.Front, Offset);
        drive.Steer(1.2, 0.7);
        Sketch sketch = Car(290).Body(new(0, 0.7), new(2, 0.5), new(2, -0.5), new(0, -0.7));
        foreach (SteeredWheel wheel in new[] { drive.FrontLeft, drive.FrontRight })
        {
            (Complex pin, Complex facing) = (new(wheel.X, wheel.Y), RigidMotion.Unit(wheel.TargetAngle));
            Complex tyre = pin + Sign(wheel.Y) * Offset * Complex.ImaginaryOne * facing;
            sketch.Line(new(0, 2 / Tan(0.7)), pin, Red, dashed: true).Line(pin, tyre, Ink)
                .Tyre(tyre, facing, wheel.TargetSpeed).Dot(pin, Grey);
        }

        return sketch.Drive(drive, drive.FrontLeft, drive.FrontRight).Label(new(2.12, 0.45), "kingpin", Grey, "start")
            .Dimension(new(1.66, -0.72), new(1.86, -1.01)).Label(new(1.65, -0.97), "kingpinOffset", Grey, "end");
    }

    private static Sketch FourWheelSteering(double front, double rear)
    {
        var drive = new FourWheelSteeringDrive(2, 1.2, 1, 1, MeasuredAxle.Rear);
        drive.SteerAxles(1.2, front, rear);
        return new Sketch(300, 250, new(70, 155), 70).Box(0, 2, 0.6).Drive(drive, drive.Front, drive.Rear).Dot(2, Grey)
            .Label(0.35, "Rear").Label(1.62, "Front")
            .Label(new(1, -1.15), $"SteerAxles(speed, {front}, {rear})");
    }

    private static Sketch Omni()
    {
        var drive = OmniDrive.CreateRing(3, 1, PI / 3);
        drive.Command(0.3, 0.2, -1.2);
        Sketch sketch = new Sketch(420, 230, new(200, 115), 70)
            .Body([.. Enumerable.Range(0, 48).Select(i => 0.85 * RigidMotion.Unit(Tau * i / 48))]);
        for (int i = 0; i < drive.WheelCount; i++)
        {
            var at = new Complex(drive[i].X, drive[i].Y);
            sketch.Tyre(at, at / Complex.ImaginaryOne, drive[i].TargetSpeed).Label(1.3 * at, $"[{i}]");
        }

        return sketch.Line(0, 1.4, Grey, dashed: true).Line(0, 0.85 * RigidMotion.Unit(PI / 3), Grey, dashed: true)
            .Arc(0, 0.3, 0, PI / 3, Ink).Label(new(0.05, -0.2), "firstWheelAngle", Grey).Dot(0, Ink);
    }

    private static Sketch Mecanum()
    {
        var drive = new MecanumDrive(2, 1.4);
        drive.Command(0, 1.2, 0);
        Sketch sketch = new Sketch(420, 190, new(210, 95), 70).Box(-1, 1, 0.55).Drive(drive);
        foreach (Wheel wheel in drive.AllWheels())
        {
            // A top roller lies across the one that meets the ground.
            Complex roller = new Complex(1, Sign(wheel.X * wheel.Y)) * 0.09;
            Array.ForEach([-0.17, 0, 0.17], shift => sketch.Line(
                new Complex(wheel.X + shift, wheel.Y) - roller, new Complex(wheel.X + shift, wheel.Y) + roller, Ink));
        }

        return sketch.Arrow(0, new(0, 0.72), Red).Label(new(0.2, 0.35), "Vy", Red)
            .Label(new(1, 1), "FrontLeft").Label(new(1, -1), "FrontRight")
            .Label(new(-1, 1), "RearLeft").Label(new(-1, -1), "RearRight");
    }

    private static Sketch Swerve()
    {
        var drive = new SwerveDrive(new(1.1, 0), new(-0.8, 0.7), new(-0.8, -0.7));
        var twist = new Twist2D();
        twist.SetAbout(0.9, 1.5, 0, 0, 0.6);
        drive.InverseKinematics(twist);
        return new Sketch(420, 240, new(190, 125), 70).Body(1.1, new(-0.8, 0.7), new(-0.8, -0.7)).Drive(drive)
            .Label(new(1.2, -0.35), "front").Label(new(-1.25, 0.7), "left").Label(new(-1.3, -0.85), "right");
    }

    private static Sketch Car(int height) => new(420, height, new(120, 185), 70);
}
