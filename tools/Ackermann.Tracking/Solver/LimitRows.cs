using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>
/// The matrix C of a stage's limits. Its first four rows bound acceleration, steering, the change of steering and the
/// speed at the stage's end from above; the other four are their negatives, and bound them from below.
/// </summary>
internal readonly struct LimitRows(double stageDuration)
{
    public const int Count = 4;

    public static Vector8 Bounds(Vector256<double> lower, Vector256<double> upper) => Vector512.Create(upper, -lower);

    /// <summary>C z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector8 Times(in Vector8 z)
    {
        (double a, double steering) = (z[Slot.Acceleration], z[Slot.Steering]);
        var rows = Vector256.Create(a, steering, steering - z[Slot.Applied], z[Slot.Speed] + (a * stageDuration));
        return Vector512.Create(rows, -rows);
    }

    /// <summary>C' y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector8 TransposeTimes(Vector8 y)
    {
        Vector256<double> net = y.GetLower() - y.GetUpper();
        return Vector512.Create(0, 0, 0, net[3], 0, -net[2], net[0] + (net[3] * stageDuration), net[1] + net[2]);
    }

    /// <summary>Adds C' diag(weights) C to a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCurvature(Vector8 weights, Matrix8 matrix)
    {
        Vector256<double> w = weights.GetLower() + weights.GetUpper();
        Vector8 speed = Vector512.Create(0, 0, 0, 1, 0, 0, stageDuration, 0) * w[3];
        Vector8 change = Vector512.Create(0.0, 0, 0, 0, 0, -1, 0, 1) * w[2];
        matrix[Slot.Speed] += speed;
        matrix[Slot.Applied] -= change;
        matrix[Slot.Acceleration] += (speed * stageDuration) + Vector8.Zero.WithElement(Slot.Acceleration, w[0]);
        matrix[Slot.Steering] += change + Vector8.Zero.WithElement(Slot.Steering, w[1]);
    }
}
