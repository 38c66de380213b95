namespace Ackermann.Kinematics.Tests;

public class ConstructionTests
{
    private const MeasuredAxle Rear = MeasuredAxle.Rear;

    public static TheoryData<double> BadSizes => [0, -1, 9e-7, 1.1e6, .. NonFinite];

    [Theory, MemberData(nameof(BadSizes))]
    public void A_bad_length_is_refused_by_name(double bad)
    {
        Refuses("wheelbase", () => new AckermannGeometry(bad, 1, 1));
        Refuses("trackWidth", () => new AckermannGeometry(1, bad, 1));
        Refuses("bodyLength", () => new SweptPath(Tug.CreateGeometry(), bad, 2, 0));
        Refuses("bodyWidth", () => new SweptPath(Tug.CreateGeometry(), 5, bad, 0));
        Refuses("trackWidth", () => new DifferentialDrive(bad));
        Refuses("wheelbase", () => new BicycleDrive(bad, 1, Rear));
        Refuses("rearTrack", () => new DoubleTractionDrive(1, bad, 1));
        Refuses("frontTrack", () => new AckermannDrive(1, bad, 1, 1, Rear));
        Refuses("rearTrack", () => new AckermannDrive(1, 1, bad, 1, Rear));
        Refuses("trackWidth", () => new FourWheelSteeringDrive(1, bad, 1, 1, Rear));
        Refuses("wheelbase", () => new MecanumDrive(bad, 1));
        Refuses("trackWidth", () => new MecanumDrive(1, bad));
        Refuses("radius", () => OmniDrive.CreateRing(3, bad, 0));
    }

    [Theory, MemberData(nameof(BadSizes)), InlineData(1.571), InlineData(50.2)]
    public void A_bad_lock_is_refused_by_name(double bad)
    {
        Refuses("maxSteeringAngle", () => new AckermannGeometry(1, 1, bad));
        Refuses("maxSteeringAngle", () => new BicycleDrive(1, bad, Rear));
        Refuses("maxRearSteeringAngle", () => new FourWheelSteeringDrive(1, 1, 1, bad, Rear));
    }

    [Fact]
    public void A_non_finite_placement_is_refused_by_name() => Assert.All(NonFinite, bad =>
    {
        Refuses("x", () => new SteeredWheel(bad, 0));
        Refuses("y", () => new SteeredWheel(0, bad));
        Refuses("x", () => new OmniWheel(bad, 0, 0));
        Refuses("y", () => new OmniWheel(0, bad, 0));
        Refuses("direction", () => new OmniWheel(0, 0, bad));
        Refuses("firstWheelAngle", () => OmniDrive.CreateRing(3, 1, bad));
        Refuses("kingpinOffset", () => new AckermannDrive(1, 1, 1, 1, Rear, bad));
        Refuses("metresPerCount", () => new WheelEncoder(bad, 65536));
    });

    [Fact]
    public void Other_values_out_of_range_are_refused_by_name()
    {
        Refuses("measuredAxle", () => new BicycleDrive(1, 1, (MeasuredAxle)3));
        Refuses("kingpinOffset", () => new AckermannDrive(1, 1, 1, 1, Rear, 0.51));
        Refuses("kingpinOffset", () => new AckermannDrive(1, 1, 1, 1, Rear, -0.51));
        Refuses("rearOverhang", () => new SweptPath(Tug.CreateGeometry(), 5, 2, 5.1));
        Refuses("geometry", () => new SweptPath(null, 5, 2, 1));
        Refuses("wheelCount", () => OmniDrive.CreateRing(2, 1, 0));
        Refuses("metresPerCount", () => new WheelEncoder(0, 65536));
        Refuses("modulus", () => new WheelEncoder(1, 2));
        Refuses("drive", () => new EncoderOdometry(null));
    }

    [Fact]
    public void The_message_gives_the_value_and_what_was_expected() => Assert.StartsWith(
        "wheelbase is -3.15. Expected a positive length, from 1e-6 to 1e6 m.",
        Assert.Throws<ArgumentOutOfRangeException>(() => new AckermannGeometry(-3.15, 1, 1)).Message);

    [Fact]
    public void Swerve_needs_two_modules_in_different_places()
    {
        Refuses("modules", () => new SwerveDrive(null));
        Refuses("modules", () => new SwerveDrive(new SteeredWheel(1, 0)));
        Refuses("modules", () => new SwerveDrive(new(1, 0), null));
        Refuses("modules", () => new SwerveDrive(new(1, 2), new(0, 1), new(1, 2)));
    }

    [Fact]
    public void Omni_wheels_must_drive_every_motion()
    {
        Refuses("wheels", () => new OmniDrive(new(1, 0, 1), new(0, 1, 2)));
        Refuses("wheels", () => new OmniDrive(new(1, 0, 0), new(0, 1, PI), new(0, -1, 0)));
        Refuses("wheels", () => new OmniDrive(new(1, 0, 0), new(0, 1, PI / 2), new(-1, -1, PI / 4)));
        Refuses("wheels", () => new OmniDrive(new(3, 0, 0), new(2, 1, PI / 2), new(1, -1, PI / 4)));
    }

    [Theory, InlineData(1e-5), InlineData(1e5)]
    public void A_sound_layout_works_at_any_scale(double size) => Assert.All(
        new WheeledDrive[] { OmniDrive.CreateRing(3, size, 0), new MecanumDrive(size, size) },
        drive =>
        {
            drive.Command(size, -size, 1);
            drive.Obey();
            Near((size, -size, 1), drive.MeasuredTwist(), 1e-9);
        });
}
