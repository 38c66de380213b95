using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Finds a step in the steering's error. In a turn a slipped pot looks like a wrong gain, and would be learnt as
    /// one, but a wrong gain comes on smoothly.
    /// </summary>
    internal sealed class StepCheck
    {
        // The largest change that play and camber make, in radians of steering.
        private const double Angle = 0.025;
        private const double CalibratedAngle = 0.018;

        // That grows towards lock by this share for each squared tangent of the angle.
        private const double LockShare = 1.5;

        // The doubt of the learnt terms cancels between two stretches, but for this many times the curvature's change.
        private const double ChangeShare = 1.5;

        // The speed's error changes only by this share of itself.
        private const double SpinShare = 0.25;

        // Metres. A shorter stretch is too noisy to show a step.
        private const double ShortestStretch = 0.5;

        private double _largest;
        private bool _hasLast;

        // Of the stretch before, in radians a metre.
        private double _curvature;
        private double _error;
        private double _step;
        private double _doubt;

        public void Configure(ParameterSet parameters)
            => _largest = (ErrorFilter.IsCalibrated(parameters) ? CalibratedAngle : Angle)
                / parameters[Parameter.Wheelbase];

        public void Forget() => _hasLast = false;

        /// <summary>True means that the error has stepped, in this stretch or over this and the one before.</summary>
        /// <param name="stretch">One in which the tug moved.</param>
        /// <param name="model">Has just compared it.</param>
        /// <param name="mayLearn">Whether the other checks let the filter learn from it.</param>
        public bool Judge(Stretch stretch, SteeringErrors model, bool mayLearn)
        {
            double length = Scalar.Abs(stretch.Metres);
            if (length < ShortestStretch || stretch.IsRearTurned)
            {
                return false;
            }

            double curvature = stretch.GyroTurn / stretch.Metres;
            double error = model.Surprise / stretch.Metres;
            double change = ChangeShare * Scalar.Abs(curvature - _curvature);
            double size = Scalar.Abs(curvature);
            double doubt = model.Doubt / length * (change < size ? change / size : 1);
            double slope = curvature * model.Wheelbase;
            double smooth = (_largest * (1 + (LockShare * slope * slope))) + doubt + (SpinShare * model.Spin / length);
            double step = _hasLast ? error - _error : 0;
            bool isStep = _hasLast && (Scalar.Abs(step) > smooth || Scalar.Abs(step + _step) > smooth + _doubt);

            // The next error is measured after the filter has learnt its share of this one.
            _error = mayLearn ? error * model.Noise / (model.Noise + (model.Doubt * model.Doubt)) : error;
            _curvature = curvature;
            _step = step;
            _doubt = doubt;
            _hasLast = true;
            return isStep;
        }
    }
}
