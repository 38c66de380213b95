using System.Numerics;
using Ackermann.Calibration.Scoring;
using static Ackermann.Calibration.Fitting.DriftCovariance;

namespace Ackermann.Calibration.Fitting;

/// <summary>
/// A Kalman filter that keeps an estimate on the truth. Dead reckoning's errors add up, so they cannot be fitted as
/// they are. But what surprises the filter at each fix, its innovation, is new, and independent of the rest.
/// </summary>
internal sealed class DriftFilter
{
    /// <summary>Metres over which a curvature error, such as that from a road's camber, fades.</summary>
    private const double BendLength = 100;

    private const int OpeningFixes = 8;

    private readonly Station[] _stations;

    // Two of each for a station: for x, and then for y.
    private readonly double[] _gains;
    private readonly double[] _spreads;

    /// <summary>Runs along an estimate, and keeps the gains and weights that it finds.</summary>
    public DriftFilter(Course course, Complex[] estimate, Noise noise)
    {
        _stations = course.Stations;
        _spreads = new double[2 * _stations.Length];
        _gains = new double[Size * _spreads.Length];
        var doubt = new DriftCovariance(noise);
        Span<double> state = stackalloc double[Size];
        for (int i = 0; i < _stations.Length; i++)
        {
            if (_stations[i].StartsLeg)
            {
                Start(i, estimate, state);
                doubt.Start();
                continue;
            }

            doubt.Predict(Predict(i, estimate, state), _stations[i].Metres, Fade(i));
            if (_stations[i].Truth is { } truth)
            {
                Surprise += doubt.Judge(truth - new Complex(state[X], state[Y]));
                _spreads[2 * i] = doubt.Measure(X, Gains(i, X));
                _spreads[(2 * i) + 1] = doubt.Measure(Y, Gains(i, Y));
                Correct(i, X, truth.Real, state);
                Correct(i, Y, truth.Imaginary, state);
            }
        }
    }

    /// <summary>The negative log-likelihood of the truth, but for a constant.</summary>
    public double Surprise { get; }

    /// <summary>Two innovations for each station, in standard deviations, of any estimate under these gains.</summary>
    public double[] Innovations(Complex[] estimate)
    {
        double[] innovations = new double[_spreads.Length];
        Span<double> state = stackalloc double[Size];
        for (int i = 0; i < _stations.Length; i++)
        {
            if (_stations[i].StartsLeg)
            {
                Start(i, estimate, state);
                continue;
            }

            Predict(i, estimate, state);
            if (_stations[i].Truth is { } truth)
            {
                innovations[2 * i] = Correct(i, X, truth.Real, state);
                innovations[(2 * i) + 1] = Correct(i, Y, truth.Imaginary, state);
            }
        }

        return innovations;
    }

    private Span<double> Gains(int station, int axis) => _gains.AsSpan(((2 * station) + axis) * Size, Size);

    private double Fade(int station) => Math.Exp(-_stations[station].Metres / BendLength);

    private void Start(int first, Complex[] estimate, Span<double> state)
    {
        int[] opening =
        [
            .. Enumerable.Range(first, _stations.Length - first).TakeWhile(i => i == first || !_stations[i].StartsLeg)
                .Where(i => _stations[i].Truth is not null).Take(OpeningFixes),
        ];
        Complex[] truth = [.. opening.Select(i => _stations[i].Truth.GetValueOrDefault())];
        (state[X], state[Y], state[Bend]) = (truth[0].Real, truth[0].Imaginary, 0);
        state[Turn] = Alignment.Of([.. opening.Select(i => estimate[i])], truth).Turn.Phase;
    }

    // Returns the antenna's move in the truth's frame.
    private Complex Predict(int station, Complex[] estimate, Span<double> state)
    {
        double drift = state[Bend] * _stations[station].Metres;
        Complex turn = Complex.FromPolarCoordinates(1, state[Turn] + (drift / 2));
        Complex step = (estimate[station] - estimate[station - 1]) * turn;
        state[X] += step.Real;
        state[Y] += step.Imaginary;
        state[Turn] += drift;
        state[Bend] *= Fade(station);
        return step;
    }

    private double Correct(int station, int axis, double truth, Span<double> state)
    {
        double miss = truth - state[axis];
        Span<double> gains = Gains(station, axis);
        for (int k = 0; k < Size; k++)
        {
            state[k] += gains[k] * miss;
        }

        return miss / _spreads[(2 * station) + axis];
    }
}
