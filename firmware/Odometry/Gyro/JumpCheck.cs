using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Asks the gyro whether a jump of the pot was a kerb or a slip. A kerb leaves no error behind, and a slip leaves
    /// all of the jump. That needs no learnt gain, so it works in a first turn and in crab mode too.
    /// </summary>
    internal sealed class JumpCheck
    {
        // Metres. Over so long a way, the turn's lag behind the steering evens out.
        private const double TrialMetres = 8;

        private const double Sigmas = 2;

        // Metres. A shorter stretch says little of an angle.
        private const double ShortestStretch = 0.25;

        /// <summary>Whether a jump may have been a slip.</summary>
        public bool IsOnTrial;

        /// <summary>Whether the error has stayed for a whole trial, and has not gone since.</summary>
        public bool IsSlip;

        // Radians that the pot must read too far to each side to have slipped, or 0 if it has not jumped that way.
        private double _left;
        private double _right;

        // Radians that it read too far left before the jump. No filter learns that while the rear axle is turned.
        private double _standingError;

        // Whether it jumped in the last stretch.
        private bool _hasJumped;

        private double _metres;

        // Weighted sums over the trial. The excess is the steering's turn less the gyro's.
        private double _excess;
        private double _turnPerAngle;
        private double _noise;
        private double _biasDoubt;

        public void Forget()
        {
            _left = _right = _standingError = 0;
            IsOnTrial = false;
            EndTrial();
        }

        /// <summary>Takes each stretch's jump in radians; positive is left.</summary>
        public void Hear(double jump)
        {
            _hasJumped = jump * jump > ErrorFilter.MaxOffset * ErrorFilter.MaxOffset;
            if (!_hasJumped)
            {
                return;
            }

            // An earlier jump that has left no error so far must not water this one's down.
            Acquit(0);
            IsOnTrial = true;
            double error = Scalar.Max(ErrorFilter.MaxOffset, 0.5 * Scalar.Abs(jump))
                + Scalar.Max(0, jump > 0 ? _standingError : -_standingError);
            if (jump > 0)
            {
                _left = _left != 0 && _left < error ? _left : error;
            }
            else
            {
                _right = _right != 0 && _right < error ? _right : error;
            }
        }

        /// <param name="stretch">One in which the tug moved.</param>
        /// <param name="model">Has just compared it.</param>
        public void Judge(Stretch stretch, SteeringErrors model)
        {
            if (IsOnTrial)
            {
                if (!_hasJumped)
                {
                    Try(stretch, model);
                }
            }
            else if (!stretch.IsRearTurned)
            {
                _standingError = 0;
            }
            else if (Scalar.Abs(stretch.Metres) > ShortestStretch)
            {
                _standingError = 0.5 * (_standingError - (model.Surprise / model.TurnPerOffset));
            }
        }

        private void Try(Stretch stretch, SteeringErrors model)
        {
            // By least squares, so a straight counts for more than a sharp turn. In reverse the weight is negative.
            double biasDoubt = model.BiasDoubt(stretch);
            double weight = model.TurnPerOffset / (model.Noise + (biasDoubt * biasDoubt));
            _metres += Scalar.Abs(stretch.Metres);
            _excess -= weight * model.Surprise;
            _turnPerAngle += weight * model.TurnPerOffset;
            _noise += weight * weight * model.Noise;
            _biasDoubt += Scalar.Abs(weight) * biasDoubt;

            // Only a side that surely has no error is cleared early.
            bool isOver = _metres >= TrialMetres;
            Acquit(isOver ? 0 : Sigmas * (_biasDoubt + Trig.Sqrt(_noise)));
            if (isOver)
            {
                EndTrial();
            }
        }

        // Clears each side whose error is too small, even with this added to the excess.
        private void Acquit(double doubt)
        {
            _left = doubt + _excess < _left * _turnPerAngle ? 0 : _left;
            _right = doubt - _excess < _right * _turnPerAngle ? 0 : _right;
            IsOnTrial = _left != 0 || _right != 0;
            if (!IsOnTrial)
            {
                EndTrial();
            }
        }

        // An error that the gyro's bias could explain stays on trial.
        private void EndTrial()
        {
            IsSlip = IsOnTrial && Scalar.Abs(_excess) > Sigmas * _biasDoubt;
            _metres = _excess = _turnPerAngle = _noise = _biasDoubt = 0;
        }
    }
}
