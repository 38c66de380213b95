using Xunit.Abstractions;

namespace Ackermann.Tracking.Tests;

public class InteriorPointSolverTests(ITestOutputHelper output)
{
    private static readonly MpcSettings Settings = new();
    private static readonly List<List<StageProblem>> Runs = RecordedProblems.Record(Settings.Horizon);

    [Fact]
    public void On_200_recorded_problems_the_first_move_is_that_of_an_independent_solver()
    {
        List<(StageProblem Problem, Solve Own)> all = [.. Runs.SelectMany(run => run.Zip(Solve.Run(run)))];
        (double worst, int limited) = (0, 0);
        for (int i = 0; i < 200; i++)
        {
            (StageProblem problem, Solve own) = all[i * all.Count / 200];
            (double acceleration, double steering, int active) = ActiveSetSolver.Solve(problem, Settings.StageDuration);
            worst = Math.Max(worst, own.DistanceTo(new Solve(acceleration, steering, 0, 0)));
            limited += active > 0 ? 1 : 0;
        }

        output.WriteLine($"Worst first move: {worst:0.0e0}. Problems with active limits: {limited}.");
        Assert.InRange(worst, 0, 1e-3);
        Assert.InRange(limited, 50, 200);
    }

    [Fact]
    public void A_warm_start_at_least_halves_the_iterations()
    {
        double warm = Solve.Run(Runs[0]).Average(solve => solve.Iterations);
        double cold = Runs[0].Average(problem => Solve.Run([problem])[0].Iterations);

        Assert.InRange(warm, 1, cold / 2);
    }

    [Fact]
    public void A_problem_that_is_not_finite_fails_and_does_not_spoil_the_next()
    {
        var solver = new InteriorPointSolver(Settings.Horizon, Settings.MaxIterations);
        StageProblem broken = Runs[0][0].Copy();
        broken.Stages[7].Gradient = Vector512.Create(double.NaN);

        Assert.Equal(SolverStatus.Failed, solver.Solve(broken));
        Assert.Equal(SolverStatus.Optimal, solver.Solve(Runs[0][0]));
    }
}
