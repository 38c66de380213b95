using Ackermann.Hal;
using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>One steered axle: its pot, its servo, the trim between them, and the checks that they agree.</summary>
    internal sealed class Axle
    {
        public readonly AxleKeys Keys;
        public readonly PotSensor Pot;
        public readonly ServoMonitor Monitor;
        public readonly SteeringTrim Trim;

        /// <summary>The angle that the wheels should have, after the limits, in radians; positive is left.</summary>
        public double Commanded;

        /// <summary>The angle that the pulse stands for: the commanded one and the trim.</summary>
        public double Output;
        public int Counts;

        /// <summary>Whether the servo gets pulses.</summary>
        public bool IsPowered;

        /// <summary>The steering lock in radians.</summary>
        public double Lock;

        /// <summary>The fastest change of the command and of the output, in radians a microsecond.</summary>
        public double RatePerUs;

        private readonly IServoOutput _servo;
        private readonly ServoResponse _response = new();
        private readonly StallMonitor _stall;
        private readonly TickShare _share;
        private bool _meansWait;
        private double _limit;
        private double _commandedAtMean;
        private bool _turnsAtRest;
        private bool _isInverted;
        private int _centreUs;
        private int _countUs;

        public Axle(SteeringAxle hardware, AxleKeys keys, AlarmPanel panel, TickShare share)
        {
            bool isFront = keys == AxleKeys.Front;
            Fault servoFault = isFront ? Fault.Servo : Fault.RearServo;
            _servo = hardware.Servo;
            _share = share;
            Keys = keys;
            Pot = new PotSensor(hardware.Pot, panel, isFront ? Fault.PotOpen : Fault.RearPotOpen);
            Monitor = new ServoMonitor(_response, panel, servoFault);
            _stall = new StallMonitor(_response, panel, servoFault);
            Trim = new SteeringTrim(_response);
        }

        public void Configure(ParameterSet parameters, bool isFitted)
        {
            double steeringLock = parameters[Keys.Lock];
            bool isInverted = parameters.IsOn(Keys.ServoInverted);
            int centreUs = parameters.Whole(Keys.ServoCentreUs);
            int countUs = parameters.Whole(Keys.ServoCountUs);

            // On another scale the held angle is another pulse, and the wheels would jump to it.
            bool keepsScale = steeringLock == Lock && isInverted == _isInverted
                && centreUs == _centreUs && countUs == _countUs;
            if (!(isFitted && keepsScale))
            {
                PowerDown();
            }

            Lock = _limit = steeringLock;
            RatePerUs = parameters[Keys.MaxRate] / 1e6;
            _turnsAtRest = parameters.IsOn(Parameter.ActuatorRestShare);
            _isInverted = isInverted;
            _centreUs = centreUs;
            _countUs = countUs;
            Pot.Configure(parameters, Keys);
            Monitor.Configure(parameters, Keys);
            Trim.Configure(parameters, Keys);
            _stall.Configure(parameters, Keys);
            _response.Configure(parameters, Keys);
            _response.Restart(Commanded, Output - Commanded);
        }

        /// <param name="nowUs">The tick's time.</param>
        /// <param name="speed">The tug's, in m/s without a sign.</param>
        /// <param name="isArmed">Whether the last tick followed a command.</param>
        public void Read(long nowUs, double speed, bool isArmed)
        {
            Pot.Read(nowUs, _response.Expected.Step);
            if (!IsPowered)
            {
                return;
            }

            _response.Update(Commanded, Output - Commanded, Pot.Angle);
            if (Monitor.FindsError(Pot))
            {
                Monitor.Judge(Pot.Angle, speed, isAtLimit: Output >= _limit || Output <= -_limit);
            }

            if (!_response.HasNewMeans && !_meansWait)
            {
                return;
            }

            _meansWait = !_share.TryTake();
            if (!_meansWait)
            {
                bool isScrubbing = speed < WearExcuse.ScrubbingSpeed;
                JudgeMeans(isScrubbing, mayMove: isArmed && Pot.IsGood && (_turnsAtRest || !isScrubbing));
            }
        }

        /// <summary>Starts the pulses at the measured angle, so that the wheels do not jump.</summary>
        public void PowerUp()
        {
            if (IsPowered)
            {
                return;
            }

            double angle = Scalar.Clamp(Pot.Angle, Lock);
            Write(SteeringCounts.FromAngle(angle, Lock, _isInverted));
            Commanded = Output = angle;
            IsPowered = true;
            _meansWait = false;
            _response.Restart(angle, 0);
            _stall.Restart(angle);
        }

        /// <summary>Ends the pulses.</summary>
        public void PowerDown()
        {
            if (!IsPowered)
            {
                return;
            }

            _servo.Silence();
            IsPowered = false;
            Commanded = Output = Counts = 0;
            Trim.Clear();
            Monitor.Alarm.Clear();
            _response.Restart(0, 0);
            _stall.Restart(0);
        }

        /// <summary>Takes an angle that the limiter has passed.</summary>
        public void Command(double angle) => Commanded = angle;

        /// <summary>Sends a powered servo the command and the trim. The sum keeps to the limit and the rate.</summary>
        public void Actuate(double limit, long elapsedUs)
        {
            _limit = limit < Lock ? limit : Lock;
            if (Trim.Angle == 0 && Commanded == Output)
            {
                return;
            }

            double wanted = Commanded + Trim.Angle;
            double target = wanted > _limit || wanted < -_limit ? HoldToLimit(wanted) : wanted;
            double output = SteeringLimiter.Approach(Output, target, RatePerUs * elapsedUs);
            int counts = SteeringCounts.FromAngle(output, Lock, _isInverted);
            if (counts != Counts)
            {
                Write(counts);
            }

            Output = output;
        }

        // A command may still be on its way back inside the limit. A pulse that is nearer does not go to meet it.
        private double HoldToLimit(double wanted)
        {
            double size = Scalar.Abs(Commanded);
            double target = Scalar.Clamp(wanted, size > _limit && Scalar.Abs(Output) >= size ? size : _limit);
            if (target != wanted)
            {
                Trim.HoldTo(target - Commanded);
            }

            return target;
        }

        private void JudgeMeans(bool isScrubbing, bool mayMove)
        {
            double sweep = Commanded - _commandedAtMean;
            _commandedAtMean = Commanded;
            if (mayMove)
            {
                Trim.Update(Commanded, sweep, Output - Commanded);
            }
            else if (Trim.Angle != 0)
            {
                // What was not yet sent would come out later, under another command.
                Trim.HoldTo(Output - Commanded);
            }

            if (mayMove && !Monitor.MayBeAtEndStop(Pot.Angle))
            {
                _stall.Update(Commanded, sweep, isScrubbing);
            }
            else
            {
                _stall.Restart(Commanded);
            }
        }

        private void Write(int counts)
        {
            _servo.Write(_centreUs + (counts * _countUs));
            Counts = counts;
        }
    }
}
