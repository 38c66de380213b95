using System.Numerics;

namespace Ackermann.Kinematics.Tests;

/// <summary>Every model in the library. A side of -1 builds the mirror image of the same random layout.</summary>
internal static class Models
{
    private static readonly Dictionary<string, Func<Random, int, Rig>> Builders = new()
    {
        ["unicycle"] = (random, _) => Unicycle(random),
        ["differential"] = (random, _) => Differential(random),
        ["bicycle, rear"] = (random, _) => Bicycle(random, MeasuredAxle.Rear),
        ["bicycle, front"] = (random, _) => Bicycle(random, MeasuredAxle.Front),
        ["bicycle, both"] = (random, _) => Bicycle(random, MeasuredAxle.Both),
        ["double traction"] = (random, _) => DoubleTraction(random),
        ["ackermann, rear"] = (random, _) => Ackermann(random, MeasuredAxle.Rear),
        ["ackermann, front"] = (random, _) => Ackermann(random, MeasuredAxle.Front),
        ["ackermann, both"] = (random, _) => Ackermann(random, MeasuredAxle.Both),
        ["four-wheel steering, rear"] = (random, _) => FourWheelSteering(random, MeasuredAxle.Rear),
        ["four-wheel steering, front"] = (random, _) => FourWheelSteering(random, MeasuredAxle.Front),
        ["four-wheel steering, both"] = (random, _) => FourWheelSteering(random, MeasuredAxle.Both),
        ["omni, ring"] = OmniRing,
        ["omni, anywhere"] = OmniAnywhere,
        ["mecanum"] = (random, _) => Mecanum(random),
        ["swerve"] = Swerve,
    };

    public static IEnumerable<string> Names => Builders.Keys;

    public static Rig Build(string name, Random random, int side = 1) => Builders[name](random, side);

    private static Rig Unicycle(Random random)
    {
        var drive = new UnicycleDrive();
        return new(drive, AxleMotion(random), [At(drive.Wheel, 0, 0), new(drive.Yaw, 0, 0, true)]);
    }

    private static Rig Differential(Random random)
    {
        double track = random.Between(0.1, 3);
        var drive = new DifferentialDrive(track);
        return new(drive, AxleMotion(random), [At(drive.Left, 0, track / 2), At(drive.Right, 0, -track / 2)]);
    }

    private static Rig Bicycle(Random random, MeasuredAxle axle)
    {
        double length = random.Between(0.3, 5);
        var drive = new BicycleDrive(length, PI / 2, axle);
        return Car(drive, CarMotion(random, length, 0), axle, At(drive.Front, length, 0), At(drive.Rear, 0, 0));
    }

    private static Rig DoubleTraction(Random random)
    {
        (double length, double half) = (random.Between(0.3, 5), random.Between(0.1, 1.5));
        var drive = new DoubleTractionDrive(length, 2 * half, PI / 2);
        return Car(drive, CarMotion(random, length, 0), MeasuredAxle.Rear,
            At(drive.Front, length, 0), At(drive.RearLeft, 0, half), At(drive.RearRight, 0, -half));
    }

    private static Rig Ackermann(Random random, MeasuredAxle axle)
    {
        double length = random.Between(0.3, 5);
        (double front, double rear) = (random.Between(0.1, 1.5), random.Between(0.1, 1.5));
        double offset = random.Between(-0.05, 0.1);
        var drive = new AckermannDrive(length, 2 * front, 2 * rear, PI / 2, axle, offset);
        return Car(drive, CarMotion(random, length, 0), axle,
            At(drive.FrontLeft, length, front) with { Offset = offset },
            At(drive.FrontRight, length, -front) with { Offset = -offset },
            At(drive.RearLeft, 0, rear), At(drive.RearRight, 0, -rear));
    }

    private static Rig FourWheelSteering(Random random, MeasuredAxle axle)
    {
        (double length, double half) = (random.Between(0.3, 5), random.Between(0.1, 1.5));
        var drive = new FourWheelSteeringDrive(length, 2 * half, PI / 2, PI / 2, axle);
        return Car(drive, CarMotion(random, length, random.Within(1.5)), axle,
            At(drive.FrontLeft, length, half, false), At(drive.Front, length, 0),
            At(drive.FrontRight, length, -half, false), At(drive.RearLeft, 0, half, false),
            At(drive.Rear, 0, 0), At(drive.RearRight, 0, -half, false));
    }

    private static Rig OmniRing(Random random, int side)
    {
        (int count, double radius, double first) = (random.Next(3, 9), random.Between(0.1, 2), side * random.Within(7));
        var drive = OmniDrive.CreateRing(count, radius, first);
        return new(drive, FreeMotion(random), [.. drive.AllWheels().Select((wheel, i) =>
        {
            Complex spoke = RigidMotion.Unit(first + Tau * i / count);
            return new Site(wheel, radius * spoke, spoke / Complex.ImaginaryOne, true);
        })]);
    }

    private static Rig OmniAnywhere(Random random, int side)
    {
        Site[] sites = [.. Scatter(random, random.Next(3, 7), side).Select(place =>
        {
            double direction = place.Bearing + side * (PI / 2 + random.Within(0.3));
            var wheel = new OmniWheel(place.At.Real, place.At.Imaginary, direction);
            return new Site(wheel, place.At, RigidMotion.Unit(direction), true);
        })];
        return new(new OmniDrive([.. sites.Select(site => (OmniWheel)site.Wheel)]), FreeMotion(random), sites);
    }

    private static Rig Mecanum(Random random)
    {
        (double x, double y) = (random.Between(0.1, 2), random.Between(0.1, 2));
        var drive = new MecanumDrive(2 * x, 2 * y);
        (Complex left, Complex right) = (RigidMotion.Unit(PI / 4), RigidMotion.Unit(-PI / 4));
        return new(drive, FreeMotion(random),
        [
            new(drive.FrontLeft, new(x, y), right, true), new(drive.FrontRight, new(x, -y), left, true),
            new(drive.RearLeft, new(-x, y), left, true), new(drive.RearRight, new(-x, -y), right, true),
        ]);
    }

    private static Rig Swerve(Random random, int side)
    {
        Site[] sites = [.. Scatter(random, random.Next(2, 7), side).Select(place =>
            new Site(new SteeredWheel(place.At.Real, place.At.Imaginary), place.At, 1, true))];
        return new(new SwerveDrive([.. sites.Select(site => (SteeredWheel)site.Wheel)]), FreeMotion(random), sites);
    }

    private static Site At(Wheel wheel, double x, double y, bool isSensed = true) => new(wheel, new(x, y), 1, isSensed);

    private static Rig Car(CarLikeDrive drive, RigidMotion motion, MeasuredAxle axle, params Site[] sites) =>
        new(drive, motion, [.. sites.Select(site => site with
        {
            IsSensed = site.IsSensed && axle != (site.Position.Real > 0 ? MeasuredAxle.Rear : MeasuredAxle.Front),
        })]);

    // Unevenly spaced, about a middle that is not the reference point.
    private static (Complex At, double Bearing)[] Scatter(Random random, int count, int side)
    {
        var middle = new Complex(random.Within(2), side * random.Within(2));
        return [.. Enumerable.Range(0, count)
            .Select(i => side * Tau * (i + random.Within(0.15)) / count)
            .Select(bearing => (middle + random.Between(0.2, 2) * RigidMotion.Unit(bearing), bearing))];
    }

    private static RigidMotion AxleMotion(Random random) => new(random.Within(7), random.Within(3));

    private static RigidMotion FreeMotion(Random random) =>
        new(new(random.Within(7), random.Within(7)), random.Within(3));

    // The turn centre is where the axes of the two axles' centre wheels meet.
    private static RigidMotion CarMotion(Random random, double wheelbase, double rear)
    {
        double front = random.Within(1.5);
        double radius = wheelbase * Cos(front) / Sin(front - rear);
        return RigidMotion.About(radius * RigidMotion.Unit(rear + PI / 2), random.Within(7) / radius);
    }
}
