using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Uses the gyro and the steering against each other, and says what each stretch may teach.</summary>
    internal sealed class GyroJudge
    {
        /// <summary>What the two sources show now.</summary>
        public PoseDoubt Doubt;

        /// <summary>Whether the gyro is stuck, backwards, or reads at rest what no gyro should.</summary>
        public bool IsGyroFaulty;

        /// <summary>Radians that the gyro missed before it was found stuck, for the stretch that finds it.</summary>
        public double MissedTurn;

        /// <summary>Radians that the tug turned while its speed read zero, for the stretch that shows it.</summary>
        public double CreptTurn;

        public readonly Creep Creep;
        public readonly JumpFinder Jumps = new();

        private readonly ErrorFilter _filter;
        private readonly SteeringErrors _steering;
        private readonly RestLearner _rest;
        private readonly StuckCheck _stuck;
        private readonly SignCheck _sign = new();
        private readonly ConflictCheck _conflict = new();
        private readonly JumpCheck _jump = new();
        private double _lastCurvature;

        public GyroJudge(YawIntegrator gyro, ErrorFilter filter, SteeringErrors steering)
        {
            _filter = filter;
            _steering = steering;
            Creep = new Creep(filter);
            _rest = new RestLearner(filter);
            _stuck = new StuckCheck(gyro);
        }

        public void Configure(ParameterSet parameters, double floor)
        {
            Creep.Floor = floor;
            Creep.Forget();
            _rest.Forget();
            _conflict.Configure(parameters);
            _sign.Forget();
            _conflict.Forget();
            _jump.Forget();
            Doubt = PoseDoubt.None;
            IsGyroFaulty = false;
        }

        /// <summary>Judges a stretch, and offers the filter what it may learn from it.</summary>
        /// <param name="stretch">The one that has just ended.</param>
        /// <param name="curvature">The steering's at its end.</param>
        public void Judge(Stretch stretch, double curvature)
        {
            double sharpest = Scalar.Max(Scalar.Abs(curvature), _lastCurvature);
            _lastCurvature = Scalar.Abs(curvature);
            _stuck.Listen();
            bool isLive = !(_stuck.IsFrozen && _stuck.WasLively);
            MissedTurn = CreptTurn = 0;
            if (isLive && !IsGyroFaulty && !stretch.IsSpoilt && !stretch.WasCorrected)
            {
                CreptTurn = Creep.Take(stretch, sharpest);
            }
            else
            {
                Creep.Forget();
            }

            _jump.Hear(Jumps.Jump);
            Jumps.Jump = 0;
            if (stretch.MovingUs != 0)
            {
                _rest.Move(stretch, Creep.Floor);
                if (stretch.IsUnderWay && JudgeUnderWay(stretch, isLive))
                {
                    _filter.Offer(_steering.Surprise, _steering.Noise);
                }
            }
            else if (stretch.IsSpoilt)
            {
                _rest.Interrupt();
            }
            else if (stretch.RestUs != 0)
            {
                _sign.Rest();
                _rest.Learn(stretch, Creep.FastestTurn(sharpest));
            }

            if (stretch.WasCorrected)
            {
                MissedTurn = _stuck.Surplus = 0;
            }

            IsGyroFaulty = _stuck.IsStuck || _sign.IsGyroBackwards || _rest.IsImplausible;

            // A quiet gyro that holds its value beside a slipped pot looks just like a stuck one.
            bool isConflict = _conflict.IsConflict || _jump.IsSlip || (_stuck.IsStuck && !_stuck.WasLively);
            Doubt = _sign.IsWrongWay ? PoseDoubt.WrongDirection
                : isConflict ? PoseDoubt.HeadingConflict
                : PoseDoubt.None;
        }

        // True means that the stretch is fit to learn from.
        private bool JudgeUnderWay(Stretch stretch, bool isLive)
        {
            // No gyro holds one value while the tyres slide, unless it is stuck or at the end of its range.
            if ((!stretch.HasGrip && !_stuck.IsFrozen) || _stuck.IsStuck
                || (isLive && _sign.Judge(stretch, _steering.Wheelbase)) || IsGyroFaulty)
            {
                return false;
            }

            _steering.Compare(stretch);
            _jump.Judge(stretch, _steering);
            bool mayLearn = isLive && !stretch.IsRearTurned && !_jump.IsOnTrial;
            double excess = _conflict.Excess(stretch, _steering, mayLearn);
            if (_stuck.Judge(_steering.Surprise, excess))
            {
                MissedTurn = -_stuck.Surplus;
                _conflict.Forget();
                _jump.Forget();
                return false;
            }

            _conflict.Judge(stretch.Metres, excess, _filter.IsOffsetAtLimit);
            return mayLearn && !_conflict.IsSuspect;
        }
    }
}
