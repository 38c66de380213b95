using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Withdraws a held command that the wheels cannot reach, so that the servo's alarm can clear. Blocked wheels stay
    /// where they are meanwhile. Wheels that move with the pulse were never blocked: the pot is wrong, and the command
    /// goes back to where it was held.
    /// </summary>
    internal sealed class BackOff
    {
        // Radians a tick: 0.2 rad/s is slow enough to notice wheels that respond before they have gone far.
        private const double Step = 0.2 * ControlLoop.Period;

        // Radians that the wheels may give before they count as responding.
        private const double Give = 0.01;

        // Wheels that were pressed against a block relax as the command comes near, by up to this many radians.
        private const double GiveWhenNear = 0.03;

        // Radians a tick. A faster change is a blow or a fault of the pot, and says nothing of the servo.
        private const double Knock = 0.02;

        // The share of each sample in the smoothed angle. One sample's noise can be as large as the give.
        private const double Smoothing = 0.25;

        // Wheels count as blocked once they have stood for a second. Until then they may come by themselves.
        private const int WaitTicks = 50;

        private readonly Axle _axle;
        private double _tolerance;
        private int _ticks;
        private double _lastAngle;
        private double _angle;
        private double _held;
        private double _blockedAt;
        private bool _hasResponded;

        public BackOff(Axle axle) => _axle = axle;

        // Wheels that make for the held command need no help, and must not be led back to where they stuck.
        private bool HasComeFree
            => !_hasResponded && (_held > _blockedAt ? _angle - _blockedAt : _blockedAt - _angle) > _tolerance / 2;

        public void Configure(ParameterSet parameters)
        {
            _tolerance = parameters[Parameter.ServoTolerance];
            Cancel();
        }

        /// <summary>While not armed. It is allowed at standstill with enable low, and otherwise pauses.</summary>
        public void Update(bool isAllowed)
        {
            Axle axle = _axle;
            double change = axle.Pot.Angle - _lastAngle;
            _lastAngle = axle.Pot.Angle;
            _angle += Smoothing * (_lastAngle - _angle);
            if (_ticks <= WaitTicks)
            {
                Wait(axle, isAllowed && axle.Monitor.Alarm.Cause != Fault.None);

                // The smoothed angle may still have been catching up as the wait began.
                _blockedAt = _ticks > WaitTicks ? _angle : _blockedAt;
            }
            else if (!axle.Pot.IsGood || Scalar.Abs(change) > Knock || HasComeFree)
            {
                Cancel();
            }
            else if (isAllowed)
            {
                Move(axle);
            }
        }

        /// <summary>On arming, a jog or a hand-over.</summary>
        public void Cancel() => _ticks = 0;

        private void Wait(Axle axle, bool isDue)
        {
            if (!isDue)
            {
                _ticks = 0;
            }
            else if (_ticks++ == 0 || Scalar.Abs(_angle - _blockedAt) > Give)
            {
                _ticks = 1;
                _blockedAt = _angle;
                _held = axle.Commanded;
                _hasResponded = false;
            }
        }

        private void Move(Axle axle)
        {
            double moved = _angle - _blockedAt;
            bool isFar = Scalar.Abs(axle.Commanded - _blockedAt) > _tolerance / 2;
            _hasResponded |= (_held > _blockedAt ? -moved : moved) > (isFar ? Give : GiveWhenNear);
            double target = _hasResponded ? _held : Scalar.Clamp(_blockedAt, axle.Lock);

            // The trim goes first, and as slowly, or the wheels would have swung by all of it before that was noticed.
            double trim = axle.Output - axle.Commanded;
            axle.Trim.Clear();
            axle.Trim.Angle = _hasResponded ? trim : SteeringLimiter.Approach(trim, 0, Step);
            if (trim == 0 || _hasResponded)
            {
                axle.Command(SteeringLimiter.Approach(axle.Commanded, target, Step));
            }

            axle.Actuate(axle.Lock, ControlLoop.PeriodUs);

            // After a response it does not try again, unless the alarm clears and comes back.
            bool hasArrived = (_hasResponded ? axle.Commanded : axle.Output) == target;
            if (hasArrived && !(_hasResponded && axle.Monitor.Alarm.Cause != Fault.None))
            {
                Cancel();
            }
        }
    }
}
