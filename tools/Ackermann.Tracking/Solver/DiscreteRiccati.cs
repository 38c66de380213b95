using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>Solves the discrete algebraic Riccati equation by running the recursion to its fixed point.</summary>
internal static class DiscreteRiccati
{
    private const int MaxSteps = 200_000;
    private const double RelativeTolerance = 1e-14;

    /// <summary>The infinite-horizon cost-to-go, or null if it does not settle, as at standstill.</summary>
    /// <param name="dynamics">[A B].</param>
    /// <param name="weights">[Q S; S' R].</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix8? Solve(Matrix8 dynamics, Matrix8 weights)
    {
        var step = new RiccatiStep();
        var costToGo = new Matrix8();
        var mirrored = new Matrix8();
        step.SetDynamics(dynamics);

        for (int n = 0; n < MaxSteps; n++)
        {
            step.Cost.CopyFrom(weights);
            step.Factor(costToGo);
            mirrored.SetTranspose(step.Cost);

            Vector8 change = Vector8.Zero;
            Vector8 size = Vector8.Zero;
            for (int i = 0; i < Slot.StateCount; i++)
            {
                Vector8 row = Slot.Join((step.Cost[i] + mirrored[i]) / 2, Vector8.Zero);
                change = Vector512.Max(change, Vector512.Abs(row - costToGo[i]));
                size = Vector512.Max(size, row);
                costToGo[i] = row;
            }

            if (change.Largest() <= RelativeTolerance * size.Largest())
            {
                return costToGo;
            }
        }

        return null;
    }
}
