using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>Reductions over the eight lanes of a vector.</summary>
internal static class Lanes
{
    /// <summary>The largest lane, or NaN if any lane is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(this Vector8 v)
    {
        Vector256<double> four = Vector256.Max(v.GetLower(), v.GetUpper());
        Vector128<double> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
    }

    public static double LargestMagnitude(this Vector8 v) => Vector512.Abs(v).Largest();
}
