namespace Ackermann.Tracking.Tests;

public class BicycleModelTests
{
    private static readonly SteeringResponse Skewed = new(3.3, Offset: 0.01, Gain: 1.04, Quadratic: 0.02, Cubic: -0.1);

    [Fact]
    public void The_rates_are_the_bicycle_equations()
    {
        Vector8 rates = BicycleModel.Rates(Vector512.Create(5, 6, Math.PI / 6, 3, 0, 0, -0.7, 0.2), 2.5, new Matrix8());

        Assert.Equal(1.5 * Math.Sqrt(3), rates[Slot.X], 1e-12);
        Assert.Equal(1.5, rates[Slot.Y], 1e-12);
        Assert.Equal(0.243252042610, rates[Slot.Heading], 1e-12);
        Assert.Equal(-0.7, rates[Slot.Speed]);
    }

    [Fact]
    public void The_continuous_jacobians_match_finite_differences() =>
        AssertJacobian((z, jacobian) => BicycleModel.Rates(z, 3.15, jacobian));

    [Theory]
    [InlineData(0.2)]
    [InlineData(0)]
    public void A_stages_jacobians_match_finite_differences(double lag)
    {
        var model = new StageModel(0.15, lag);
        AssertJacobian((z, jacobian) => model.Advance(z, Skewed, jacobian));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-3)]
    public void A_stage_agrees_with_a_fine_integration_of_ramp_lag_and_bicycle(double startSpeed)
    {
        (Pose pose, double speed, double wheel) = (new Pose(0, 0, 1), startSpeed, 0.4);
        const int Steps = 10_000;
        const double Step = 0.15 / Steps;
        for (int i = 0; i < Steps; i++)
        {
            pose = pose.Drive(speed * Step, Skewed.Curvature(wheel, speed));
            wheel += (double.Lerp(0.45, 0.52, (i + 0.5) / Steps) - wheel) * Step / 0.2;
            speed += 0.8 * Step;
        }

        Vector8 end = new StageModel(0.15, 0.2)
            .Advance(Vector512.Create(0, 0, 1, startSpeed, 0.4, 0.45, 0.8, 0.52), Skewed, new Matrix8());

        Assert.InRange(pose.DistanceTo(new Pose(end[Slot.X], end[Slot.Y], 0)), 0, 1e-3);
        Assert.Equal(pose.Heading, end[Slot.Heading], 1e-4);
        Assert.Equal(speed, end[Slot.Speed], 1e-9);
        Assert.Equal(wheel, end[Slot.Wheel], 1e-5);
        Assert.Equal(0.52, end[Slot.Applied]);
    }

    [Theory]
    [InlineData(-0.87)]
    [InlineData(0.3)]
    public void The_angle_for_a_curvature_gives_that_curvature(double measured) =>
        Assert.Equal(measured, Skewed.AngleFor(Skewed.Curvature(measured, 2), 2), 1e-9);

    private static void AssertJacobian(Func<Vector8, Matrix8, Vector8> function)
    {
        const double Nudge = 1e-6;
        double[] ranges = [10, 10, Math.PI, 6.67, 0.87, 0.87, 2, 0.87];
        var random = new Random(1);
        var jacobian = new Matrix8();
        for (int trial = 0; trial < 200; trial++)
        {
            Vector8 z = Vector512.Create(ranges.Select(range => range * ((2 * random.NextDouble()) - 1)).ToArray());
            function(z, jacobian);
            for (int column = 0; column < Matrix8.Size; column++)
            {
                Vector8 step = Vector8.Zero.WithElement(column, Nudge);
                Vector8 slope = (function(z + step, new Matrix8()) - function(z - step, new Matrix8())) / (2 * Nudge);
                for (int row = 0; row < Matrix8.Size; row++)
                {
                    Assert.Equal(slope[row], jacobian[row, column], 1e-8);
                }
            }
        }
    }
}
