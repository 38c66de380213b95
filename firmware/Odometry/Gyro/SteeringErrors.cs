using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Says how the errors in an <see cref="ErrorFilter"/> show in a turn under way.</summary>
    internal sealed class SteeringErrors
    {
        // What the steering gets wrong at random, as a variance for each metre: in rad2, and for each (rad/m)2 of
        // squared curvature.
        private const double StraightNoise = 4e-7;
        private const double TurnNoise = 0.003;

        // Seconds by which the turn may lag the steering. Play in the linkage shows in the same way.
        private const double LagDoubt = 0.1;

        // Radians. Below this the pot may only be moving through the play, which would be learnt as a loss of gain.
        private const double SmallAngle = 0.1;

        // Metres a second by which the speed may be out, as when the wheels slip under drive.
        private const double SpeedDoubt = 0.1;

        // A smaller error of gain may as well be the gyro's error of scale.
        private const double SmallestGain = 0.05;

        /// <summary>How the last stretch's turn grows with the steering's gain, in radians.</summary>
        public double TurnPerGain;

        /// <summary>How it grows with the steering's offset.</summary>
        public double TurnPerOffset;

        /// <summary>Radians that a steered rear axle took from it.</summary>
        public double RearTurn;

        /// <summary>Radians by which the gyro exceeded the steering in it, with all that is learnt of both.</summary>
        public double Surprise;

        /// <summary>The standard deviation that the doubt of the learnt terms gives that.</summary>
        public double Doubt;

        /// <summary>The variance of the stretch's own noise, above zero.</summary>
        public double Noise;

        /// <summary>The standard deviation of the part of it that comes from the speed.</summary>
        public double Spin;

        /// <summary>Metres.</summary>
        public double Wheelbase = 1;

        private readonly ErrorFilter _filter;
        private double _lastCurvature;

        public SteeringErrors(ErrorFilter filter) => _filter = filter;

        /// <summary>Sets the fields from a stretch under way, and readies the filter to observe it.</summary>
        public void Compare(Stretch stretch)
        {
            double metres = stretch.Metres;
            double seconds = stretch.MovingUs / 1e6;
            double speed = metres / seconds;
            double rear = RearTurn = stretch.Sideways / Wheelbase;
            double turn = SharedTurn(stretch.SteeredTurn + rear, stretch.GyroTurn + rear);
            double curvature = metres * metres < 1e-12 ? 0 : turn / metres;
            double squaredAngle = SquaredAngle(curvature);

            double offset = TurnPerOffset = metres * PerOffset(curvature);
            double gain = TurnPerGain = turn * PerGain(squaredAngle);
            double cubic = gain * squaredAngle;
            double understeer = (rear - turn) * speed * speed;
            double[] errors = _filter.Values;
            Surprise = stretch.GyroTurn - stretch.SteeredTurn - (errors[ErrorFilter.Offset] * offset)
                - (errors[ErrorFilter.Gain] * gain) - (errors[ErrorFilter.Cubic] * cubic)
                - (errors[ErrorFilter.Understeer] * understeer);

            // A vehicle that never stands needs even its slight bends to tell the bias from the steering's errors.
            if (squaredAngle < SmallAngle * SmallAngle && _filter.IsBiasKnown)
            {
                gain = 0;
            }

            Doubt = Trig.Sqrt(Scalar.Max(0, _filter.Expect(seconds, offset, gain, cubic, understeer)));
            double lag = LagDoubt * speed * (curvature - _lastCurvature);
            _lastCurvature = curvature;
            Spin = SpeedDoubt * Scalar.Abs(stretch.SteeredTurn) / Scalar.Max(Scalar.Abs(speed), SpeedDoubt);
            Noise = (RestLearner.GyroNoise * seconds) + (lag * lag) + (Spin * Spin)
                + ((StraightNoise + (TurnNoise * curvature * curvature)) * Scalar.Abs(metres));
        }

        /// <summary>The standard deviation that the doubt of the bias alone gives a stretch's turn.</summary>
        public double BiasDoubt(Stretch stretch)
            => Trig.Sqrt(Scalar.Max(0, _filter.Variance(ErrorFilter.Bias))) * stretch.MovingUs / 1e6;

        /// <summary>Radians a metre to add to a curvature, for as much of the offset as is sure.</summary>
        public double SureOffset(double curvature)
            => Shrink(_filter.Values[ErrorFilter.Offset], 9 * _filter.Variance(ErrorFilter.Offset))
                * PerOffset(curvature);

        /// <summary>The share to add to a curvature at a speed, for as much of the other errors as is sure.</summary>
        public double SureGain(double curvature, double speed)
        {
            double squaredAngle = SquaredAngle(curvature);
            double gain = PerGain(squaredAngle);
            double cubic = gain * squaredAngle;
            double understeer = -speed * speed;
            double[] errors = _filter.Values;
            double share = (errors[ErrorFilter.Gain] * gain) + (errors[ErrorFilter.Cubic] * cubic)
                + (errors[ErrorFilter.Understeer] * understeer);
            return share * share > SmallestGain * SmallestGain
                ? Shrink(share, (SmallestGain * SmallestGain) + (9 * _filter.Expect(0, 0, gain, cubic, understeer)))
                : 0;
        }

        // The front axle's turn, as far as the gyro bears it out. Errors that grow with the turn are reckoned from
        // this, or a slipped pot would explain itself.
        private static double SharedTurn(double steered, double sensed)
            => steered * sensed > 0 ? Scalar.Clamp(steered, 1.3 * Scalar.Abs(sensed)) : 0;

        // Nothing of a value within the margin, and nearly all of one far beyond it.
        private static double Shrink(double value, double squaredMargin)
            => value != 0 && value * value > squaredMargin ? value - (squaredMargin / value) : 0;

        // How a turn grows with the gain: 2a / sin 2a, within 4% up to 0.9 rad.
        private static double PerGain(double squaredAngle) => 1 + (squaredAngle * (0.667 + (0.45 * squaredAngle)));

        // How a curvature grows with the offset.
        private double PerOffset(double curvature) => (1 / Wheelbase) + (curvature * curvature * Wheelbase);

        // The squared steering angle that gives a curvature, within 5% up to 0.9 rad.
        private double SquaredAngle(double curvature)
        {
            double squaredSlope = curvature * curvature * Wheelbase * Wheelbase;
            return squaredSlope / (1 + (0.667 * squaredSlope));
        }
    }
}
