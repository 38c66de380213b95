using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// A Kalman filter of the gyro's bias and of four errors of the steering model. Each observation is a turn in
    /// radians that is linear in them.
    /// </summary>
    internal sealed class ErrorFilter
    {
        /// <summary>Rad/s that the gyro reads too much.</summary>
        public const int Bias = 0;

        /// <summary>Radians to add to the steering angle.</summary>
        public const int Offset = 1;

        /// <summary>The share of the angle to add to it.</summary>
        public const int Gain = 2;

        /// <summary>The same for each rad2 of squared angle, since a linkage's gain changes towards lock.</summary>
        public const int Cubic = 3;

        /// <summary>The share of the turn that is lost for each m2/s2 of squared speed.</summary>
        public const int Understeer = 4;

        /// <summary>The most that is learnt of the bias: 2 degrees a second.</summary>
        public const double MaxBias = 0.035;

        /// <summary>The most that is learnt of the offset: 2 degrees. Any more is a slipped pot.</summary>
        public const double MaxOffset = 0.035;

        // The variance in (rad/s)2 under which the bias has been told apart from the steering's offset.
        private const double KnownBias = 1e-3 * 1e-3;

        // The variance in rad2 under which an offset at its limit is no accident.
        private const double KnownOffset = 0.01 * 0.01;

        private const int Count = 5;

        // Variance gained each second, as the gyro warms, and each metre, as camber and load change.
        private const double BiasWalk = 2e-5 * 2e-5;
        private const double OffsetWalk = 1e-4 * 1e-4;
        private const double GainWalk = 5e-4 * 5e-4;

        // An observation counts as if it were at most three standard deviations out.
        private const double LargestSquaredSurprise = 9;

        // Standard deviations at start-up, and the share of the last three that is left after a calibration.
        private const double OffsetDoubt = 0.02;
        private const double GainDoubt = 0.12;
        private const double CubicDoubt = 0.3;
        private const double UndersteerDoubt = 0.002;
        private const double CalibratedShare = 0.5;

        /// <summary>The errors as known.</summary>
        public readonly double[] Values = new double[Count];

        private readonly double[] _limits = { MaxBias, MaxOffset, 0.25, 0.6, 0.005 };
        private readonly double[][] _covariance = new double[Count][];

        // The observation in hand: each error's covariance with it, and the variance that they give it.
        private readonly double[] _with = new double[Count];
        private double _variance;
        private double _surprise;
        private double _weight;

        public ErrorFilter()
        {
            for (int i = 0; i < Count; i++)
            {
                _covariance[i] = new double[Count];
            }
        }

        /// <summary>Whether the steering is surely further off centre than may be learnt.</summary>
        public bool IsOffsetAtLimit
            => Scalar.Abs(Values[Offset]) > 0.97 * MaxOffset && Variance(Offset) < KnownOffset;

        /// <summary>Whether the bias is known to a milliradian a second.</summary>
        public bool IsBiasKnown => _covariance[Bias][Bias] < KnownBias;

        public double Variance(int error) => _covariance[error][error];

        /// <summary>Whoever has fitted the gyro's bias has fitted the steering to the same drive.</summary>
        public static bool IsCalibrated(ParameterSet parameters) => parameters[Parameter.GyroBiasDoubt] < 0.005;

        /// <summary>Drops all that was learnt.</summary>
        public void Forget(ParameterSet parameters)
        {
            double share = IsCalibrated(parameters) ? CalibratedShare : 1;
            _weight = 0;
            Values[Bias] = Values[Offset] = Values[Gain] = Values[Cubic] = Values[Understeer] = 0;
            Doubt(Bias, parameters[Parameter.GyroBiasDoubt]);
            Doubt(Offset, OffsetDoubt);
            Doubt(Gain, share * GainDoubt);
            Doubt(Cubic, share * CubicDoubt);
            Doubt(Understeer, share * UndersteerDoubt);
        }

        /// <summary>For a bias that is this far out. The offset was learnt against it, so is in doubt too.</summary>
        public void DoubtBias(double deviation)
        {
            Doubt(Bias, deviation);
            Doubt(Offset, OffsetDoubt);
        }

        /// <summary>Lets the errors wander. A bias that is stated to be exact stays so.</summary>
        public void Age(double seconds, double metres)
        {
            _covariance[Bias][Bias] += Variance(Bias) == 0 ? 0 : BiasWalk * seconds;
            _covariance[Offset][Offset] += OffsetWalk * metres;
            _covariance[Gain][Gain] += GainWalk * metres;
        }

        /// <summary>Takes how much an observation grows with each error, for <see cref="Offer"/>.</summary>
        /// <returns>The variance that the errors give it.</returns>
        public double Expect(double bias, double offset, double gain, double cubic, double understeer)
        {
            double[] with = _with;
            for (int i = 0; i < Count; i++)
            {
                double[] row = _covariance[i];
                with[i] = (row[Bias] * bias) + (row[Offset] * offset) + (row[Gain] * gain) + (row[Cubic] * cubic)
                    + (row[Understeer] * understeer);
            }

            return _variance = (with[Bias] * bias) + (with[Offset] * offset) + (with[Gain] * gain)
                + (with[Cubic] * cubic) + (with[Understeer] * understeer);
        }

        /// <summary>Keeps the expected observation for <see cref="Learn"/>, which must come before the next.</summary>
        /// <param name="surprise">Radians of it that the errors, as known, do not explain.</param>
        /// <param name="noise">The variance of its own noise, above zero.</param>
        public void Offer(double surprise, double noise)
        {
            _surprise = surprise;
            _weight = 1 / Scalar.Max(_variance + noise, surprise * surprise / LargestSquaredSurprise);
        }

        /// <summary>Takes in the observation on offer, if there is one.</summary>
        public void Learn()
        {
            if (_weight == 0)
            {
                return;
            }

            double[] with = _with;
            double[][] covariance = _covariance;
            for (int i = 0; i < Count; i++)
            {
                double share = with[i] * _weight;
                double[] row = covariance[i];
                Values[i] = Scalar.Clamp(Values[i] + (share * _surprise), _limits[i]);
                for (int j = 0; j <= i; j++)
                {
                    covariance[j][i] = row[j] -= share * with[j];
                }
            }

            _weight = 0;
        }

        // Keeps an error's value, and gives it this standard deviation.
        private void Doubt(int error, double deviation)
        {
            for (int i = 0; i < Count; i++)
            {
                _covariance[error][i] = _covariance[i][error] = 0;
            }

            _covariance[error][error] = deviation * deviation;
        }
    }
}
