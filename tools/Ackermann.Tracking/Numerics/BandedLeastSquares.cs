using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>Least squares in which each equation touches four neighbouring unknowns. The work is linear.</summary>
internal sealed class BandedLeastSquares(int unknowns)
{
    private const int Band = 4;

    // Row i of the normal matrix, from its diagonal rightwards.
    private readonly double[,] _normal = new double[unknowns, Band];
    private readonly Complex[] _right = new Complex[unknowns];

    /// <summary>Asks that the unknowns from <paramref name="first"/> on, times the factors, sum to a value.</summary>
    public void Add(int first, ReadOnlySpan<double> factors, Complex value, double weight)
    {
        for (int i = 0; i < Band; i++)
        {
            _right[first + i] += value * (weight * factors[i]);
            for (int j = i; j < Band; j++)
            {
                _normal[first + i, j - i] += weight * factors[i] * factors[j];
            }
        }
    }

    /// <summary>Solves by elimination, which uses the equations up.</summary>
    public Complex[] Solve()
    {
        for (int i = 0; i < unknowns; i++)
        {
            for (int below = 1; below < Band && i + below < unknowns; below++)
            {
                double factor = _normal[i, below] / _normal[i, 0];
                _right[i + below] -= _right[i] * factor;
                for (int j = below; j < Band; j++)
                {
                    _normal[i + below, j - below] -= _normal[i, j] * factor;
                }
            }
        }

        for (int i = unknowns - 1; i >= 0; i--)
        {
            for (int j = 1; j < Band && i + j < unknowns; j++)
            {
                _right[i] -= _right[i + j] * _normal[i, j];
            }

            _right[i] /= _normal[i, 0];
        }

        return _right;
    }
}
