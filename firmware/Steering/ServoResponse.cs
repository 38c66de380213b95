namespace Ackermann.Firmware
{
    /// <summary>
    /// Sets an axle's wheels beside a healthy actuator's, so that the ordinary lag behind a moving command is no error.
    /// The checks and the trim all work from this. Angles are radians, and positive is left.
    /// </summary>
    internal sealed class ServoResponse
    {
        /// <summary>Slow effects are judged on the means of this many ticks, which halves the pot's noise.</summary>
        public const int TicksPerMean = 5;

        public const double SecondsPerMean = TicksPerMean * ControlLoop.Period;

        /// <summary>The time over which <see cref="Rate"/> is taken.</summary>
        public const double SecondsPerRate = 2 * ControlLoop.Period;

        /// <summary>Rad/s. One <see cref="Rate"/> cannot tell slower wheels from wheels that stand.</summary>
        public const double PlainRate = 0.1;

        /// <summary>The same for a <see cref="MeanRate"/>.</summary>
        public const double SlowestRate = 0.03;

        /// <summary>A gain that is 12% low needs 14% more pulse. This leaves a little to spare.</summary>
        public const double WorstGainError = 0.15;

        /// <summary>Follows the command, before the trim.</summary>
        public readonly ActuatorModel Expected = new();

        /// <summary>The expected angle less the measured one.</summary>
        public double Error;

        /// <summary>The command less the expected angle.</summary>
        public double WayLeft;

        /// <summary>How much of the trim a healthy actuator would have passed on by now.</summary>
        public double Trimmed;

        /// <summary>The wheels' measured rate in rad/s, over the last two ticks.</summary>
        public double Rate;

        /// <summary>True in each tick that renews the four values below.</summary>
        public bool HasNewMeans;
        public double MeanAngle;
        public double MeanError;

        /// <summary>The mean of what the actuator swallows: the error that there would be without the trim.</summary>
        public double MeanLoss;

        /// <summary>The rate in rad/s from the mean angle before.</summary>
        public double MeanRate;

        // A board divides in software, which costs as much as five other steps.
        private const double TicksPerSecond = 1 / ControlLoop.Period;
        private const double ShareOfMean = 1.0 / TicksPerMean;

        private readonly ActuatorModel _trim = new();
        private bool _wasTrimmed;
        private double _commanded;
        private double _commandedBefore;
        private double _lastAngle;
        private double _angleBefore;
        private int _ticks;
        private int _ticksLate;
        private double _angleSum;
        private double _errorSum;
        private double _trimmedSum;

        /// <summary>The expected angle's rate in rad/s.</summary>
        public double HealthyRate => Expected.Step * TicksPerSecond;

        /// <summary>The command's rate in rad/s.</summary>
        public double CommandRate => (_commanded - _commandedBefore) * TicksPerSecond;

        public void Configure(ParameterSet parameters, AxleKeys keys)
        {
            Expected.Configure(parameters, keys);
            _trim.Configure(parameters, keys);

            // The rear axle's means begin later, so that no tick takes both.
            _ticksLate = keys == AxleKeys.Front ? 0 : 2;
        }

        /// <summary>Expects wheels that have been at rest under this command and trim.</summary>
        public void Restart(double commanded, double trim)
        {
            Expected.Restart(commanded);
            _trim.Restart(trim);
            Trimmed = trim;
            _wasTrimmed = trim != 0;
            _commanded = _lastAngle = _angleBefore = MeanAngle = commanded;
            StartMeans();
            _ticks = -_ticksLate;
        }

        /// <summary>Takes the last tick's command and trim, and this tick's measured angle.</summary>
        public void Update(double commanded, double trim, double angle)
        {
            Expected.Advance(commanded);
            if (_wasTrimmed || trim != 0)
            {
                _wasTrimmed = true;
                _trim.Advance(trim);
                Trimmed = _trim.Angle;
                _trimmedSum += Trimmed;
            }

            Error = Expected.Angle - angle;
            WayLeft = commanded - Expected.Angle;
            _commandedBefore = _commanded;
            _commanded = commanded;
            Rate = (angle - _angleBefore) * (1 / SecondsPerRate);
            _angleBefore = _lastAngle;
            _lastAngle = angle;
            _angleSum += angle;
            _errorSum += Error;
            HasNewMeans = ++_ticks == TicksPerMean;
            if (HasNewMeans)
            {
                TakeMeans();
            }
            else if (_ticks == 0)
            {
                StartMeans();
            }
        }

        private void TakeMeans()
        {
            double angle = _angleSum * ShareOfMean;
            MeanRate = (angle - MeanAngle) * (1 / SecondsPerMean);
            MeanAngle = angle;
            MeanError = _errorSum * ShareOfMean;
            MeanLoss = MeanError + (_trimmedSum * ShareOfMean);
            Expected.CatchUp(_lastAngle);
            StartMeans();
        }

        private void StartMeans()
        {
            _ticks = 0;
            _angleSum = _errorSum = _trimmedSum = 0;
        }
    }
}
