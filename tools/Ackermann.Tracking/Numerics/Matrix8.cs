using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>An 8 x 8 matrix whose rows are SIMD vectors. Smaller matrices leave the rest zero.</summary>
internal sealed class Matrix8
{
    public const int Size = 8;

    private Cells _cells;

    public ref double this[int row, int column] => ref _cells[(row * Size) + column];

    public ref Vector8 this[int row] => ref Unsafe.As<double, Vector8>(ref _cells[row * Size]);

    /// <summary>The row vector times the matrix. For a symmetric matrix, also the matrix times the vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector8 operator *(in Vector8 v, Matrix8 m) =>
        (m[0] * v[0]) + (m[1] * v[1]) + ((m[2] * v[2]) + (m[3] * v[3]))
        + ((m[4] * v[4]) + (m[5] * v[5]) + ((m[6] * v[6]) + (m[7] * v[7])));

    /// <summary>The matrix times the column vector, which is the slower way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector8 operator *(Matrix8 m, in Vector8 v) => Vector512.Create(
        Vector512.Dot(m[0], v), Vector512.Dot(m[1], v), Vector512.Dot(m[2], v), Vector512.Dot(m[3], v),
        Vector512.Dot(m[4], v), Vector512.Dot(m[5], v), Vector512.Dot(m[6], v), Vector512.Dot(m[7], v));

    public void Clear() => _cells = default;

    public void CopyFrom(Matrix8 other) => _cells = other._cells;

    public void SetIdentity()
    {
        Clear();
        for (int i = 0; i < Size; i++)
        {
            this[i, i] = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetTranspose(Matrix8 other)
    {
        for (int i = 0; i < Size; i++)
        {
            this[i] = Vector512.Create(
                other[0, i], other[1, i], other[2, i], other[3, i], other[4, i], other[5, i], other[6, i], other[7, i]);
        }
    }

    /// <summary>Becomes left times right. It may be <paramref name="left"/> itself, but not the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetProduct(Matrix8 left, Matrix8 right)
    {
        for (int i = 0; i < Size; i++)
        {
            this[i] = left[i] * right;
        }
    }

    [InlineArray(Size * Size)]
    private struct Cells
    {
        private double _first;
    }
}
