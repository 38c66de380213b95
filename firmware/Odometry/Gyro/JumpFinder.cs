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

        // A variance in rad2 that lets no jump through, for as long as the noise is not known.
        private const double Unknown = 100;

        private bool _hasAngle;
        private double _angle;
        private double _change;
        private double _largestSquared = Unknown;
        private double _lastVariance = Unknown;

        // All since the last Take. A bend is the change of the change, in which steady steering cancels.
        private double _jump;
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
                _jump += change;
            }

            _squaredBends += bend * bend;
            _steps++;
            _hasAngle = true;
            _angle = angle;
            _change = change;
        }

        /// <summary>For each stretch. Returns the radians that the angle jumped in it.</summary>
        public double Take()
        {
            // A bend has three times the noise of a change. Of two stretches, the quieter has had no jump.
            double variance = _steps == 0 ? Unknown : _squaredBends / (3 * _steps);
            double noise = Trig.Sqrt(Scalar.Min(variance, _lastVariance));
            double largest = Scalar.Max(SmallestJump, UsualStep + (Sigmas * noise));
            double jump = _jump;
            _largestSquared = largest * largest;
            _lastVariance = variance;
            _jump = _squaredBends = 0;
            _steps = 0;
            return jump;
        }
    }
}
