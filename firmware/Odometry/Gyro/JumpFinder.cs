using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Sums the changes of an angle that neither steering nor the pot's noise explains.</summary>
    internal sealed class JumpFinder
    {
        // Radians a tick: what an actuator does, and what no steering does.
        private const double UsualStep = 0.012;
        private const double SmallestJump = 0.025;

        // Standard deviations of the noise in one change.
        private const double Sigmas = 5;

        // Up to this variance in rad2, noise adds too little to matter, and a costly root is saved.
        private const double Quiet = (SmallestJump - UsualStep) * (SmallestJump - UsualStep) / (Sigmas * Sigmas);

        // A variance in rad2 that lets no jump through, for as long as the noise is not known.
        private const double Unknown = 100;

        /// <summary>The sum in radians. Whoever takes it clears it.</summary>
        public double Jump;

        private bool _hasAngle;
        private double _angle;
        private double _change;
        private double _largestSquared = Unknown;
        private double _lastVariance = Unknown;

        // Since the noise was last learnt. A bend is the change of the change, in which steady steering cancels.
        private double _squaredBends;
        private int _steps;

        /// <summary>Takes each step's angle in radians.</summary>
        public void Watch(double angle, double elapsedUs)
        {
            double change = _hasAngle ? angle - _angle : 0;
            double bend = change - _change;
            if (change * change > _largestSquared
                && Scalar.Abs(change) > SmallestJump / ControlLoop.PeriodUs * elapsedUs)
            {
                Jump += change;
            }

            _squaredBends += bend * bend;
            _steps++;
            _hasAngle = true;
            _angle = angle;
            _change = change;
        }

        /// <summary>Once in each stretch. Renews what counts as noise.</summary>
        public void LearnNoise()
        {
            // A bend has three times the noise of a change. Of two stretches, the quieter has had no jump.
            double variance = _steps == 0 ? Unknown : _squaredBends / (3 * _steps);
            double quieter = variance < _lastVariance ? variance : _lastVariance;
            double largest = quieter <= Quiet ? SmallestJump : UsualStep + (Sigmas * Trig.Sqrt(quieter));
            _largestSquared = largest * largest;
            _lastVariance = variance;
            _squaredBends = 0;
            _steps = 0;
        }
    }
}
