using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;

namespace Ackermann.Tracking.Tests;

public class DiscreteRiccatiTests(ITestOutputHelper output)
{
    private static readonly Vehicle Tug = new();
    private static readonly MpcSettings Settings = new();
    private static readonly TrackingCost Cost = new(Tug, Settings);

    [Fact]
    public void Every_terminal_cost_solves_the_riccati_equation_in_both_directions_and_stabilises()
    {
        double worst = 0;
        for (int rung = 0; TrackingCost.DesignSpeed(rung) < Tug.MaxSpeed * 1.04; rung++)
        {
            foreach (int direction in (int[])[1, -1])
            {
                // The cost as the solver gets it, for a path at an angle to the axes.
                double speed = direction * TrackingCost.DesignSpeed(rung);
                Vector8 cruising = Vector512.Create(0, 0, 0.7, speed, 0, 0, 0, 0);
                (Stage running, Stage last) = (new Stage(), new Stage());
                Cost.Apply(Cost.Weights, cruising, direction, running);
                Cost.Apply(Cost.Terminal(speed), cruising, direction, last);

                Matrix<double> p = last.Hessian.ToDense(6, 6);
                Matrix<double> f = Dynamics(cruising).ToDense(6, 8);
                Matrix<double> g = running.Hessian.ToDense() + (f.Transpose() * p * f);
                Matrix<double> gain = g.SubMatrix(6, 2, 6, 2).Solve(g.SubMatrix(6, 2, 0, 6));
                Matrix<double> residual = g.SubMatrix(0, 6, 0, 6) - (g.SubMatrix(0, 6, 6, 2) * gain) - p;
                worst = Math.Max(worst, residual.FrobeniusNorm());

                Matrix<double> closedLoop = f.SubMatrix(0, 6, 0, 6) - (f.SubMatrix(0, 6, 6, 2) * gain);
                Assert.All(closedLoop.Evd().EigenValues, pole => Assert.InRange(pole.Magnitude, 0, 0.999));
            }
        }

        output.WriteLine($"Worst Riccati residual: {worst:0.0e0}");
        Assert.InRange(worst, double.Epsilon, 1e-9);
    }

    [Fact]
    public void At_standstill_there_is_no_solution_so_the_slowest_cost_stands_in()
    {
        Assert.Null(DiscreteRiccati.Solve(Dynamics(Vector8.Zero), Cost.Weights));
        Assert.Same(Cost.Terminal(TrackingCost.SlowestSpeed), Cost.Terminal(0));
    }

    private static Matrix8 Dynamics(Vector8 about)
    {
        var dynamics = new Matrix8();
        new StageModel(Settings.StageDuration, Tug.SteeringLag)
            .Advance(about, new SteeringResponse(Tug.Wheelbase), dynamics);
        return dynamics;
    }
}
