using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Tracking.Tests;

/// <summary>Copies into Math.NET, so that checks share no arithmetic with the product.</summary>
internal static class Dense
{
    public static Matrix<double> ToDense(this Matrix8 matrix, int rows = 8, int columns = 8) =>
        Matrix<double>.Build.Dense(rows, columns, (row, column) => matrix[row, column]);

    public static Vector<double> ToDense(this Vector8 vector, int length = 8) =>
        Vector<double>.Build.Dense(length, i => vector[i]);
}
