using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Sums the gyro's turn less the steering's over about 10 m, to find a slipped pot.</summary>
    internal sealed class ConflictCheck
    {
        private const double Memory = 10;

        // Allowed in each stretch: a share of the angle, and standard deviations of what is being learnt.
        private const double GainAllowance = 0.015;
        private const double Sigmas = 2;

        // Radians by which worn joints may let the wheels lie off the pot.
        private const double Play = 0.005;

        // The share of the rear axle's angle that is allowed, since nothing is learnt of it.
        private const double RearAllowance = 0.15;

        /// <summary>Whether two stretches in a row ended beyond the tolerance. One may be a kerb.</summary>
        public bool IsConflict;

        /// <summary>Whether to learn from the last stretch could hide a slip.</summary>
        public bool IsSuspect;

        private readonly StepCheck _step = new();
        private double _tolerance;
        private double _sum;
        private bool _wasOver;
        private double _suspectMetres;

        public void Configure(ParameterSet parameters)
        {
            _tolerance = parameters[Parameter.HeadingTolerance];
            _step.Configure(parameters);
        }

        public void Forget()
        {
            IsConflict = IsSuspect = _wasOver = false;
            _step.Forget();
            _sum = _suspectMetres = 0;
        }

        /// <summary>The part of a stretch's surprise that the steering's errors cannot explain, in radians.</summary>
        /// <param name="stretch">One in which the tug moved.</param>
        /// <param name="model">Has just compared it.</param>
        /// <param name="mayLearn">Whether the other checks let the filter learn from it.</param>
        public double Excess(Stretch stretch, SteeringErrors model, bool mayLearn)
        {
            if (_step.Judge(stretch, model, mayLearn) && _suspectMetres <= 0)
            {
                _suspectMetres = Memory;
            }

            // After a step nothing is learnt for a while. The steering's doubt would hide the slip, so it is left out.
            IsSuspect = _suspectMetres > 0;
            _suspectMetres -= IsSuspect ? Scalar.Abs(stretch.Metres) : 0;
            double doubt = IsSuspect ? Scalar.Min(model.BiasDoubt(stretch), model.Doubt) : model.Doubt;
            double allowance = (GainAllowance * Scalar.Abs(model.TurnPerGain)) + (Sigmas * doubt)
                + (Play * Scalar.Abs(model.TurnPerOffset)) + (RearAllowance * Scalar.Abs(model.RearTurn));
            return model.Surprise - Scalar.Clamp(model.Surprise, allowance);
        }

        /// <param name="metres">The stretch's length, negative in reverse.</param>
        /// <param name="excess">Its <see cref="Excess"/>.</param>
        /// <param name="isOffsetAtLimit">Whether the learnt offset is as large as it may be.</param>
        public void Judge(double metres, double excess, bool isOffsetAtLimit)
        {
            // A slipped pot turns the tug the other way in reverse.
            _sum = (_sum * Scalar.Max(0, 1 - (Scalar.Abs(metres) / Memory))) + (metres < 0 ? -excess : excess);
            bool isOver = Scalar.Abs(_sum) > _tolerance;
            IsSuspect |= isOver;
            isOver |= isOffsetAtLimit;
            IsConflict = isOver && _wasOver;
            _wasOver = isOver;
        }
    }
}
