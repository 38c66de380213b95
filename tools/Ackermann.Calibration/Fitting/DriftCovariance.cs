using System.Numerics;

namespace Ackermann.Calibration.Fitting;

/// <summary>The doubt in a <see cref="DriftFilter"/>'s state. It changes in place, for speed.</summary>
internal sealed class DriftCovariance(Noise noise)
{
    // The state: the antenna's position, and the errors in the estimate's heading and curvature.
    public const int X = 0, Y = 1, Turn = 2, Bend = 3, Size = 4;

    /// <summary>Radians: the opening of a leg gives only a rough heading.</summary>
    private const double OpeningDoubt = 0.5;

    /// <summary>Degrees of freedom of the Student distribution that fixes are taken to follow.</summary>
    private const double Tails = 4;

    private readonly double[,] _p = new double[Size, Size];
    private readonly double _fixVariance = noise.Fix * noise.Fix;

    public void Start()
    {
        Array.Clear(_p);
        _p[X, X] = _p[Y, Y] = _fixVariance;
        _p[Turn, Turn] = OpeningDoubt * OpeningDoubt;
        _p[Bend, Bend] = noise.Curvature * noise.Curvature;
    }

    /// <param name="step">The antenna's move.</param>
    /// <param name="metres">The way travelled.</param>
    /// <param name="fade">The share of the curvature error that is left after it.</param>
    public void Predict(Complex step, double metres, double fade)
    {
        void Move(ref double x, ref double y, ref double turn, ref double bend)
        {
            double halfWay = turn + (bend * metres / 2);
            (x, y) = (x - (step.Imaginary * halfWay), y + (step.Real * halfWay));
            (turn, bend) = (turn + (bend * metres), bend * fade);
        }

        for (int k = 0; k < Size; k++)
        {
            Move(ref _p[X, k], ref _p[Y, k], ref _p[Turn, k], ref _p[Bend, k]);
        }

        for (int k = 0; k < Size; k++)
        {
            Move(ref _p[k, X], ref _p[k, Y], ref _p[k, Turn], ref _p[k, Bend]);
        }

        _p[X, X] += noise.Position * noise.Position * metres;
        _p[Y, Y] += noise.Position * noise.Position * metres;
        _p[Turn, Turn] += noise.Heading * noise.Heading * metres;
        _p[Bend, Bend] += noise.Curvature * noise.Curvature * (1 - (fade * fade));
    }

    /// <summary>
    /// Returns the negative log-likelihood of a miss. A large one is put down to a jump of the truth: the position
    /// follows it, but the heading hardly does, and the fix weighs little in the fit.
    /// </summary>
    public double Judge(Complex miss)
    {
        (double x, double y) = (miss.Real, miss.Imaginary);
        (double xx, double xy, double yy) = (_p[X, X] + _fixVariance, _p[X, Y], _p[Y, Y] + _fixVariance);
        double determinant = (xx * yy) - (xy * xy);
        double squared = ((x * x * yy) - (2 * x * y * xy) + (y * y * xx)) / determinant;

        double widening = Math.Max(0, (squared - 2) / (Tails + 2));
        _p[X, X] += widening * xx;
        _p[Y, Y] += widening * yy;
        _p[X, Y] = _p[Y, X] = xy * (1 + widening);
        return (Math.Log(determinant) + ((Tails + 2) * Math.Log(1 + (squared / Tails)))) / 2;
    }

    /// <summary>Takes one coordinate of a fix. Gives each state's gain, and returns the usual miss.</summary>
    public double Measure(int axis, Span<double> gains)
    {
        double variance = _p[axis, axis] + _fixVariance;
        for (int k = 0; k < Size; k++)
        {
            gains[k] = _p[k, axis] / variance;
        }

        for (int k = 0; k < Size * Size; k++)
        {
            _p[k / Size, k % Size] -= gains[k / Size] * gains[k % Size] * variance;
        }

        return Math.Sqrt(variance);
    }
}
