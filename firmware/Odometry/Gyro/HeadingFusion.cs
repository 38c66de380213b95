using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Takes each step's turn from the gyro or from the steering, whichever is better known. A step only adds to sums.
    /// About twice a second a <see cref="Stretch"/> ends, and three steps in a row do one job each: they judge it,
    /// learn from it, and choose the source.
    /// </summary>
    internal sealed class HeadingFusion
    {
        private const int StretchUs = 500000;
        private const double StretchMetres = 2.5;

        // Metres a second. It keeps any speed from overflowing a product.
        private const double TopSpeed = 100;

        // What well calibrated steering still gets wrong: radians for each metre, and a share of the turn.
        private const double CurvatureDoubt = 4e-4;
        private const double TurnDoubt = 0.02;

        // Rad/s. With more doubt of its bias than this, the gyro does not beat calibrated steering.
        private const double LargestBiasDoubt = 1e-3;

        public readonly YawIntegrator Gyro = new();
        public readonly ErrorFilter Errors = new();
        public readonly Stretch Stretch = new();
        public readonly GyroJudge Judge;

        public GyroState State;

        /// <summary>Whether the turn is the gyro's now.</summary>
        public bool UsesGyro;

        /// <summary>From then on, <see cref="Work"/> has a job.</summary>
        public long DueUs;

        /// <summary>What the two sources show to be wrong with each other, while both are heard.</summary>
        public PoseDoubt Doubt;

        /// <summary>Counts the steps under way whose turn was the steering's.</summary>
        public int SteeredSteps;

        private readonly SteeringErrors _steering;
        private Job _job;
        private long _stretchStartUs;
        private double _biasPerUs;
        private double _steeringFactor = 1;
        private double _curvatureOffset;

        public HeadingFusion()
        {
            _steering = new SteeringErrors(Errors);
            Judge = new GyroJudge(Gyro, Errors, _steering);
        }

        private enum Job
        {
            Judge,
            Learn,
            Choose,
        }

        /// <summary>Also drops all that was learnt.</summary>
        /// <param name="parameters">Those in force.</param>
        /// <param name="floor">The speed in m/s below which the signal may read zero.</param>
        public void Configure(ParameterSet parameters, double floor)
        {
            _steering.Wheelbase = parameters[Parameter.Wheelbase];
            Gyro.Configure(parameters);
            Judge.Configure(parameters, floor);
            Errors.Forget(parameters);
            Stretch.Clear();
            _biasPerUs = _curvatureOffset = 0;
            _steeringFactor = 1;
            UsesGyro = parameters[Parameter.GyroBiasDoubt] < LargestBiasDoubt;
            Doubt = PoseDoubt.None;
        }

        /// <summary>For the gyro's first sample.</summary>
        public void Start(long nowUs)
        {
            State = GyroState.Good;
            _job = Job.Judge;
            _stretchStartUs = nowUs;
            DueUs = nowUs + StretchUs;
        }

        /// <summary>The turn of a step in radians.</summary>
        /// <param name="nowUs">When the step ends.</param>
        /// <param name="elapsedUs">How long it took.</param>
        /// <param name="metres">Its length, negative in reverse.</param>
        /// <param name="sideways">The part of that which the rear axle went to its left.</param>
        /// <param name="steeredTurn">Its turn by the steering alone.</param>
        public double Turn(long nowUs, double elapsedUs, double metres, double sideways, double steeredTurn)
        {
            if (nowUs > Gyro.HeldUntilUs)
            {
                if (nowUs > Gyro.FreshUntilUs)
                {
                    State = GyroState.Lost;
                    Stretch.IsSpoilt = true;
                }

                return Corrected(metres, steeredTurn);
            }

            Stretch stretch = Stretch;
            double turn = Gyro.Take(elapsedUs) - (_biasPerUs * elapsedUs);
            if (metres == 0)
            {
                stretch.RestTurn += turn;
                stretch.RestUs += elapsedUs;
                return 0;
            }

            stretch.GyroTurn += turn;
            stretch.SteeredTurn += steeredTurn;
            stretch.Metres += metres;
            stretch.Sideways += sideways;
            stretch.MovingUs += elapsedUs;
            return UsesGyro ? turn : Corrected(metres, steeredTurn);
        }

        /// <summary>Does the job that is due, and returns the radians that the estimate has missed.</summary>
        /// <param name="nowUs">The present.</param>
        /// <param name="speed">The present speed in m/s.</param>
        /// <param name="curvature">The present curvature by the steering alone.</param>
        public double Work(long nowUs, double speed, double curvature)
        {
            switch (_job++)
            {
                case Job.Judge:
                    return EndStretch(nowUs, curvature);
                case Job.Learn:
                    Errors.Learn();
                    _biasPerUs = Errors.Values[ErrorFilter.Bias] / 1e6;
                    return 0;
                default:
                    Judge.Jumps.LearnNoise();
                    speed = Scalar.Min(Scalar.Abs(speed), TopSpeed);
                    Choose(nowUs, speed, curvature);
                    bool isFast = speed * StretchUs > StretchMetres * 1e6;
                    DueUs = _stretchStartUs + (isFast ? (long)(StretchMetres * 1e6 / speed) : StretchUs);
                    _job = Job.Judge;
                    return 0;
            }
        }

        private double Corrected(double metres, double steeredTurn)
        {
            SteeredSteps++;
            return (steeredTurn * _steeringFactor) + (metres * _curvatureOffset);
        }

        private double EndStretch(long nowUs, double curvature)
        {
            if (!Stretch.IsPossible)
            {
                Stretch.Clear();
                Stretch.IsSpoilt = true;
            }

            Errors.Age(Scalar.Abs((nowUs - _stretchStartUs) / 1e6), Scalar.Abs(Stretch.Metres));
            Judge.Judge(Stretch, curvature + _curvatureOffset);
            Stretch.Clear();
            _stretchStartUs = nowUs;
            Doubt = nowUs > Gyro.FreshUntilUs ? PoseDoubt.None : Judge.Doubt;

            double missed = UsesGyro ? Judge.MissedTurn : 0;
            UsesGyro &= !Judge.IsGyroFaulty;
            return missed + Judge.CreptTurn;
        }

        // A bias costs radians a second and the steering radians a metre, so the gyro wins with speed.
        private void Choose(long nowUs, double speed, double curvature)
        {
            State = nowUs > Gyro.FreshUntilUs ? GyroState.Lost : Judge.IsGyroFaulty ? GyroState.Faulty : GyroState.Good;
            double gain = _steering.SureGain(curvature, speed);
            _steeringFactor = 1 + gain;
            _curvatureOffset = _steering.SureOffset(curvature);

            // Steering that is known to be wrong loses a turn even to a gyro whose bias is still in doubt.
            double yawRate = speed * Scalar.Abs(curvature);
            double doubt = Scalar.Min((speed * CurvatureDoubt) + (yawRate * TurnDoubt), LargestBiasDoubt);
            double allowed = speed == 0 ? LargestBiasDoubt : doubt + (0.5 * yawRate * Scalar.Abs(gain));
            UsesGyro = State == GyroState.Good
                && (Doubt == PoseDoubt.HeadingConflict || Errors.Variance(ErrorFilter.Bias) <= allowed * allowed);
        }
    }
}
