using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Estimates the rear axle's pose from measured speed and steering angles, and a yaw rate if it is given one, with
    /// the calibration terms applied. Times are microseconds on any one clock.
    /// </summary>
    public sealed class DeadReckoner
    {
        // A wheel near the turn's centre says little of the axle's speed, and at the centre nothing.
        private const double SmallestSensorShare = 0.2;

        // A tug whose speed stays within standstill_speed for longer is parked, and is not passing through zero.
        private const int ParkingUs = 500000;

        // Metres a second. A J1939 speed often reads zero below 2 km/h, whether speed_floor says so or not.
        private const double UsualFloor = 0.6;

        // A signal that shows motion below this has no floor to speak of.
        private const double LowestFloor = 0.25;

        internal readonly HeadingFusion Heading = new();

        // Sums of the steps in the body's own frame, which no correction changes.
        internal double Forward;
        internal double Left;
        internal double Turned;

        /// <summary>How long the speed has shown rest, in all.</summary>
        internal double StillUs;

        /// <summary>The speed in m/s below which the signal may read zero.</summary>
        internal double SpeedFloor;

        /// <summary>Whether the last <see cref="Step"/> has left a job for <see cref="Work"/>.</summary>
        internal bool HasWork;

        private readonly Pose2D _pose = new();

        private double _wheelbase;
        private double _understeer;
        private double _offset;
        private double _gain;
        private double _quadratic;
        private double _cubic;
        private double _delayUs;
        private double _statedSpeedScale;
        private double _speedScale;
        private double _standstill;
        private double _statedFloor;
        private bool _wantsGyro;
        private double _sensorY;

        private bool _hasStarted;
        private long _timeUs;
        private double _curvature;
        private double _effectiveWheelbase;
        private double _sensorShare;
        private double _distance;

        private bool _hasSpeed;
        private long _speedTimeUs;
        private double _metresPerUs;
        private double _metresDelayed;
        private double _direction = 1;
        private double _metresOwed;
        private long _parksAtUs = long.MinValue;

        private bool _hasGyro;

        /// <summary>Starts at the origin, facing along x, at rest.</summary>
        public DeadReckoner(ParameterSet parameters) => Configure(parameters);

        /// <summary>The estimate as of the last <see cref="Advance"/>.</summary>
        public Pose2D Pose => _pose;

        /// <summary>Metres that the rear axle has travelled, forwards and backwards.</summary>
        public double Distance => _distance;

        /// <summary>The calibrated speed at the sensor in m/s; negative in reverse.</summary>
        public double Speed => _metresPerUs * 1e6;

        /// <summary>What the estimate makes of the gyro.</summary>
        public GyroState Gyro => Heading.State;

        /// <summary>What the gyro and the steering now show to be wrong with each other, if anything.</summary>
        public PoseDoubt Doubt => Heading.Doubt;

        /// <summary>The calibrated speed of the rear axle's centre in m/s.</summary>
        internal double AxleSpeed => _metresPerUs * 1e6 / _sensorShare;

        /// <summary>Takes a speed sample in m/s, negative in reverse. False means that it was not finite.</summary>
        public bool MeasureSpeed(long timeUs, double speed)
        {
            if (!Finite.Is(speed))
            {
                return false;
            }

            if (speed * speed > _standstill * _standstill)
            {
                _parksAtUs = timeUs + ParkingUs;
                if (speed * speed < LowestFloor * LowestFloor)
                {
                    Heading.Judge.Creep.Floor = _statedFloor;
                }
            }
            else
            {
                Heading.Stretch.HasReadRest = true;
                Heading.Judge.Creep.Ignored = speed == 0 ? 0 : _standstill;
                speed = timeUs >= _parksAtUs ? 0 : speed;

                // A signal that idles a little above zero hides creeping just as well.
                StillUs += speed != 0 && _hasSpeed ? timeUs - _speedTimeUs : 0;
            }

            // Holding each sample until the next lags by half their spacing, which costs degrees of heading when
            // accelerating at full lock. So the new speed takes over from half way between the two samples.
            speed *= _speedScale;
            double metresPerUs = speed / 1e6;
            if (_hasStarted)
            {
                double sinceTakeoverUs = (_timeUs - timeUs) + (_hasSpeed ? 0.5 * (timeUs - _speedTimeUs) : 0);
                _metresOwed += (metresPerUs - _metresPerUs) * sinceTakeoverUs;
            }

            if (speed * _direction < 0)
            {
                _direction = -_direction;
            }

            double axleSpeed = speed / _sensorShare;
            _effectiveWheelbase = _wheelbase + (_understeer * axleSpeed * axleSpeed);
            _metresPerUs = metresPerUs;
            _metresDelayed = metresPerUs * _delayUs;
            _speedTimeUs = timeUs;
            _hasSpeed = true;
            return true;
        }

        /// <summary>Takes a gyro's sample as it reads, in rad/s; positive is left.</summary>
        /// <returns>False if it was not finite, jumped as no yaw rate can, or yaw_rate_source is 0.</returns>
        public bool MeasureYawRate(long timeUs, double yawRate)
        {
            // No gyro on a vehicle reads 10 rad/s.
            if (!_wantsGyro || double.IsNaN(yawRate) || yawRate * yawRate > 100)
            {
                return false;
            }

            if (!_hasGyro)
            {
                _hasGyro = true;
                Heading.Start(timeUs);
            }

            return Heading.Gyro.Measure(timeUs, yawRate, _hasStarted ? _timeUs : timeUs);
        }

        /// <summary>Stops integrating until the next sample, when the speed is no longer known.</summary>
        public void LoseSpeed()
        {
            _metresPerUs = 0;
            _metresDelayed = 0;
            _hasSpeed = false;
            Heading.Stretch.IsSpoilt = true;
        }

        /// <summary>Moves the estimate up to a time. The first call only starts the clock.</summary>
        /// <param name="nowUs">When the angles were measured.</param>
        /// <param name="frontAngle">Radians as measured; positive is left.</param>
        /// <param name="rearAngle">The same for the rear axle; 0 if it does not steer.</param>
        /// <returns>False, with nothing changed, if an angle is not finite.</returns>
        public bool Advance(long nowUs, double frontAngle, double rearAngle)
        {
            bool hasStepped = Step(nowUs, frontAngle, rearAngle);
            if (HasWork)
            {
                Work();
            }

            return hasStepped;
        }

        /// <summary>Replaces the pose with one that held at a time in the present step. False if not finite.</summary>
        public bool Correct(long timeUs, double x, double y, double heading)
        {
            if (!_pose.Set(x, y, heading))
            {
                return false;
            }

            Heading.Stretch.WasCorrected = true;
            if (_hasStarted)
            {
                // The next step must cover only the way since then, though all of it counts as travelled.
                double metresBefore = (_metresPerUs * (timeUs - _timeUs)) + _metresOwed;
                _distance += metresBefore * _direction;
                _metresOwed -= metresBefore;
            }

            return true;
        }

        /// <summary>An <see cref="Advance"/> that leaves the gyro's job to <see cref="Work"/>.</summary>
        internal bool Step(long nowUs, double frontAngle, double rearAngle)
        {
            // The rear axle moves along its wheels. One tangent of half their angle gives both sine and cosine.
            double cos = 1;
            double sin = 0;
            if (rearAngle != 0)
            {
                double half = Trig.Tan(0.5 * rearAngle);
                double scale = 2 / (1 + (half * half));
                cos = scale - 1;
                sin = scale * half;
            }

            double angle = (((((_cubic * frontAngle) + _quadratic) * frontAngle) + _gain) * frontAngle) + _offset;
            double curvature = ((cos * Trig.Tan(angle)) - sin) / _effectiveWheelbase;
            if (!Finite.Is(curvature))
            {
                return false;
            }

            if (!_hasStarted)
            {
                _hasStarted = true;
                _timeUs = nowUs;
            }

            double elapsedUs = nowUs - _timeUs;
            double metres = (_metresPerUs * elapsedUs) + _metresOwed;
            double turn = 0;
            if (metres != 0)
            {
                // To first order, a delayed curvature is the present one less the delay times its rate of change.
                double change = curvature - _curvature;
                double mean = curvature - (0.5 * change);
                double turnDelayed = _metresDelayed * change;
                if (_sensorY != 0)
                {
                    // A sensor inside the turn travels less than the axle's centre, by its offset times the turn.
                    double offset = _sensorY * cos;
                    double share = _sensorShare = Scalar.Max(1 - (mean * offset), SmallestSensorShare);
                    turnDelayed /= share;
                    metres = (metres - (offset * turnDelayed)) / share;
                }

                turn = (metres * mean) - turnDelayed;
            }
            else
            {
                StillUs += elapsedUs;
            }

            _timeUs = nowUs;
            _curvature = curvature;
            _metresOwed = 0;
            if (_hasGyro)
            {
                Heading.Judge.Jumps.Watch(frontAngle - rearAngle, elapsedUs);
                turn = Heading.Turn(nowUs, elapsedUs, metres, metres * sin, turn);
                if (nowUs >= Heading.DueUs)
                {
                    Heading.Stretch.IsSpoilt |= !_hasSpeed;
                    HasWork = true;
                }
            }

            if (metres != 0 || turn != 0)
            {
                double forward = metres * cos;
                double left = metres * sin;
                _pose.Advance(forward, left, turn);
                Forward += forward;
                Left += left;
                Turned += turn;
                _distance += metres * _direction;
            }

            return true;
        }

        internal void Work()
        {
            HasWork = false;
            double missedTurn = Heading.Work(_timeUs, Speed, _curvature);
            if (missedTurn != 0)
            {
                _pose.Advance(0, 0, missedTurn);
                Turned += missedTurn;
            }
        }

        /// <summary>Also drops all that was learnt.</summary>
        internal void Configure(ParameterSet parameters)
        {
            _effectiveWheelbase = _wheelbase = parameters[Parameter.Wheelbase];
            _understeer = parameters[Parameter.Understeer];
            _offset = parameters[Parameter.SteeringOffset];
            _gain = parameters[Parameter.SteeringGain];
            _quadratic = parameters[Parameter.SteeringQuadratic];
            _cubic = parameters[Parameter.SteeringCubic];
            _delayUs = parameters[Parameter.SteeringDelay] * 1e6;
            _statedSpeedScale = parameters[Parameter.SpeedScale];
            _standstill = parameters[Parameter.StandstillSpeed];
            _sensorY = parameters[Parameter.SpeedSensorY];
            _sensorShare = 1;
            _wantsGyro = parameters.IsOn(Parameter.YawRateSource);
            _statedFloor = parameters[Parameter.SpeedFloor];
            SpeedFloor = Scalar.Max(_statedFloor, UsualFloor);
            Heading.Configure(parameters, SpeedFloor);
            Rescale(1, 1);
            if (!_wantsGyro)
            {
                _hasGyro = false;
                Heading.State = GyroState.None;
            }
        }

        /// <summary>Multiplies the stated scales of the speed and the gyro.</summary>
        internal void Rescale(double speedFactor, double gyroFactor)
        {
            _speedScale = _statedSpeedScale * speedFactor;
            Heading.Gyro.Rescale(gyroFactor);
        }
    }
}
