using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Kinematics.Tests;

public class SlipTests : FamilyTests
{
    [Theory, MemberData(nameof(EveryModel))]
    public void A_spinning_wheel_shows_wherever_readings_are_redundant(string model) => ForRigs(model, (rig, random) =>
    {
        int unknowns = rig.Drive switch
        {
            CarLikeDrive or SwerveDrive => 1,
            UnicycleDrive or DifferentialDrive => 2,
            _ => 3,
        };
        var gentle = new RigidMotion(new(1, rig.CanSlide ? 0.7 : 0), 0.1);
        Wheel spinning = random.GetItems([.. rig.Sensed], 1)[0].Wheel;
        rig.Sense(gentle);
        spinning.MeasuredSpeed += 0.5;

        rig.Drive.MeasuredTwist();

        if (rig.Sensed.Count() > unknowns)
        {
            Assert.InRange(rig.Drive.Residual, 1e-6, 1);
            Assert.InRange(spinning.Slip, 1e-12, 0.5);
        }
        else
        {
            Near(0, rig.Drive.Residual, 1e-10);
        }
    });

    [Theory, MemberData(nameof(EveryModel))]
    public void A_gyro_sets_the_turn_and_a_disagreement_shows(string model) => ForRigs(model, (rig, _) =>
    {
        (Pose2D agreed, Pose2D overruled) = (new(), new());
        rig.Sense(rig.Motion);

        Assert.True(rig.Drive.OdometryWithGyro(agreed, rig.Motion.Omega, 0.5));
        Near(rig.Motion.Carry(new Pose2D(), 0.5), agreed, 1e-9);
        Near(0, rig.Drive.Residual, 1e-9);

        Assert.True(rig.Drive.OdometryWithGyro(overruled, rig.Motion.Omega + 1, 0.5));
        NearAngle(agreed.Heading + 0.5, overruled.Heading);
        Assert.InRange(rig.Drive.Residual, 0.01, 100);
    });

    [Theory, InlineData("omni, ring"), InlineData("omni, anywhere"), InlineData("mecanum"), InlineData("swerve")]
    public void Noisy_readings_give_the_least_squares_motion(string model) => ForRigs(model, (rig, random) =>
    {
        rig.Sense(rig.Motion);
        var rows = new List<double[]>();
        var readings = new List<double>();
        foreach (Site site in rig.Sites)
        {
            double speed = site.Wheel.MeasuredSpeed += random.Within(0.5);
            if (site.Wheel is SteeredWheel module)
            {
                Complex velocity = speed * RigidMotion.Unit(module.MeasuredAngle += random.Within(0.3));
                rows.AddRange([[1, 0, -site.Position.Imaginary], [0, 1, site.Position.Real]]);
                readings.AddRange([velocity.Real, velocity.Imaginary]);
            }
            else
            {
                RigidMotion[] units = [new(1, 0), new(Complex.ImaginaryOne, 0), new(0, 1)];
                rows.Add([.. units.Select(unit => rig.Roll(site, unit).Speed)]);
                readings.Add(speed);
            }
        }

        Matrix<double> a = CreateMatrix.DenseOfRowArrays(rows);
        var b = CreateVector.DenseOfEnumerable(readings);
        var best = a.QR().Solve(b);
        Near((best[0], best[1], best[2]), rig.Drive.MeasuredTwist(), 1e-9);
        Near((a * best - b).L2Norm(), rig.Drive.Residual, 1e-9);

        const double Gyro = 0.4;
        var pose = new Pose2D();
        best = a.RemoveColumn(2).QR().Solve(b - Gyro * a.Column(2));
        Assert.True(rig.Drive.OdometryWithGyro(pose, Gyro, 1));
        Near(new RigidMotion(new(best[0], best[1]), Gyro).Carry(new Pose2D(), 1), pose, 1e-9);
    }, 300);
}
