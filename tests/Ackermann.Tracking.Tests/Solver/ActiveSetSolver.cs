using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Tracking.Tests;

/// <summary>
/// An independent solver. It eliminates the states, and solves the dense problem that is left by a dual active-set
/// method (Goldfarb and Idnani, 1983), which ends at the exact optimum.
/// </summary>
internal static class ActiveSetSolver
{
    public static (double Acceleration, double Steering, int ActiveLimits) Solve(StageProblem problem, double duration)
    {
        int n = 2 * problem.Horizon;
        Matrix<double> hessian = Matrix<double>.Build.Dense(n, n);
        Vector<double> gradient = Vector<double>.Build.Dense(n);
        List<(Vector<double> Row, double Bound)> limits = [];

        // Each stage's z is map * inputs + free.
        Matrix<double> map = Matrix<double>.Build.Dense(8, n);
        Vector<double> free = problem.InitialState.ToDense();
        for (int k = 0; k <= problem.Horizon; k++)
        {
            Stage stage = problem.Stages[k];
            if (k < problem.Horizon)
            {
                map[6, 2 * k] = map[7, (2 * k) + 1] = 1;
                double[][] rows =
                [
                    [0, 0, 0, 0, 0, 0, 1, 0], [0, 0, 0, 0, 0, 0, 0, 1],
                    [0, 0, 0, 0, 0, -1, 0, 1], [0, 0, 0, 1, 0, 0, duration, 0],
                ];
                for (int i = 0; i < 8; i++)
                {
                    Vector<double> row = Vector<double>.Build.Dense(rows[i % 4]) * (i < 4 ? 1 : -1);
                    limits.Add((row * map, stage.Bounds[i] - (row * free)));
                }
            }

            hessian += map.Transpose() * stage.Hessian.ToDense() * map;
            gradient += ((stage.Hessian.ToDense() * free) + stage.Gradient.ToDense()) * map;
            map = stage.Dynamics.ToDense() * map;
            free = (stage.Dynamics.ToDense() * free) + stage.Affine.ToDense();
        }

        Vector<double> inputs = Minimise(hessian.Inverse(), gradient, limits, out int active);
        return (inputs[0], inputs[1], active);
    }

    private static Vector<double> Minimise(
        Matrix<double> inverse, Vector<double> gradient, List<(Vector<double> Row, double Bound)> limits, out int count)
    {
        Vector<double> u = -(inverse * gradient);
        List<(Vector<double> Row, Vector<double> Pull, double Multiplier)> active = [];
        while (limits.MaxBy(limit => (limit.Row * u) - limit.Bound) is var (row, bound) && row * u > bound + 1e-10)
        {
            // Raise the worst limit's multiplier until it holds, dropping any limit whose own falls to zero.
            Vector<double> pull = inverse * row;
            for (double multiplier = 0; ;)
            {
                double[] falls = active.Count == 0 ? [] : [.. Matrix<double>.Build
                    .Dense(active.Count, active.Count, (i, j) => active[i].Row * active[j].Pull)
                    .Solve(Vector<double>.Build.Dense(active.Count, i => active[i].Row * pull))];
                Vector<double> direction =
                    active.Zip(falls).Aggregate(pull, (sum, x) => sum - (x.First.Pull * x.Second));
                double full = row * direction > 1e-11 ? ((row * u) - bound) / (row * direction) : double.MaxValue;
                (double step, int drop) = falls
                    .Select((fall, i) => (fall > 1e-11 ? active[i].Multiplier / fall : double.MaxValue, i))
                    .Append((full, -1))
                    .Min();
                Assert.True(step < double.MaxValue, "The problem is infeasible.");

                u -= direction * step;
                multiplier += step;
                active = [.. active.Select((x, i) => x with { Multiplier = x.Multiplier - (falls[i] * step) })];
                if (drop < 0)
                {
                    active.Add((row, pull, multiplier));
                    break;
                }

                active.RemoveAt(drop);
            }
        }

        count = active.Count;
        return u;
    }
}
