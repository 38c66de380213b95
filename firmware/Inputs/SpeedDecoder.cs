using Ackermann.Hal;
using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Turns the speed signal and the gear into a signed speed, and checks that it is fresh and plausible.
    /// </summary>
    internal sealed class SpeedDecoder
    {
        public readonly CanSignal Signal = new();
        public readonly GearDecoder Gears = new();
        public readonly Alarm Alarm;

        /// <summary>
        /// The last plausible speed in m/s, negative in reverse, and zero if its direction is unknown.
        /// </summary>
        public double Speed;

        /// <summary>Its size in m/s, whatever the direction.</summary>
        public double Magnitude;

        /// <summary>
        /// The speed in m/s that limits go by. After an impossible fall it is the speed before. If the fall ended at
        /// zero, it stays so until the signal shows motion again, since a dead signal looks like a parked tug.
        /// </summary>
        public double Ceiling;

        /// <summary>When it arrived.</summary>
        public long TimeUs;

        /// <summary>Whether it arrived in this tick.</summary>
        public bool IsNew;

        /// <summary>Whether speed and direction are both fresh.</summary>
        public bool IsGood;

        /// <summary>Whether fresh speeds that can be trusted show the tug at rest.</summary>
        public bool IsStandstill;

        public bool WasHeard;

        /// <summary>Whether a second node has sent a valid speed.</summary>
        public bool HasRival;

        /// <summary>Whether the signal carries its own sign, so that no gear is needed.</summary>
        public bool HasSign;

        /// <summary>How long a tug may take to stop from its top speed, with no signal to show it.</summary>
        public long LongestStopUs;

        private readonly TravelDirection _direction = new();
        private readonly StandstillJudge _rest = new();
        private long _pendingRaw = BitField.Absent;
        private long _pendingTimeUs;
        private long _framesWithout;
        private double _reading;
        private bool _hasJumpedToRest;
        private Fault _implausibility;
        private long _freshUntilUs;
        private long _directedUntilUs;
        private long _goodUntilUs;
        private long _disputedUntilUs;

        private long _signBit;
        private double _factor;
        private double _offset;
        private long _timeoutUs;
        private double _standstill;
        private double _floor;
        private double _overspeed;
        private double _jumpMargin;
        private double _jumpPerUs;

        public SpeedDecoder(AlarmPanel panel) => Alarm = new Alarm(panel);

        /// <summary>Whether the last speed heard, however old, showed motion or cannot be believed.</summary>
        public bool MayBeMoving => Magnitude > _standstill || _implausibility != Fault.None || _rest.IsDistrusted;

        /// <summary>Whether the signal broke off or fell impossibly under way, and has not made sense since.</summary>
        public bool IsDistrusted => _rest.IsDistrusted;

        /// <summary>Whether the last speed showed that earlier travel may have been counted the wrong way.</summary>
        public bool IsDirectionInDoubt => _direction.IsInDoubt;

        public void Configure(ParameterSet parameters)
        {
            bool signed = parameters.IsOn(Parameter.SpeedSigned);
            Signal.Configure(parameters, SignalKeys.Speed, signed);
            Gears.Configure(parameters);
            _direction.Configure(parameters);
            _rest.Configure(parameters);
            LongestStopUs = _rest.BlindStopUs(parameters[Parameter.MaxSpeed]);
            HasSign = parameters.Whole(Parameter.DirectionSource) == SignalKeys.DirectionFromSign;
            _signBit = signed ? 1L << (parameters.Whole(Parameter.SpeedLength) - 1) : 0;
            _factor = parameters[Parameter.SpeedFactor];
            _offset = parameters[Parameter.SpeedOffset];
            _timeoutUs = parameters.Microseconds(Parameter.SpeedTimeout);
            _standstill = parameters[Parameter.StandstillSpeed];
            _floor = parameters[Parameter.SpeedFloor];
            _overspeed = (parameters[Parameter.MaxSpeed] + parameters[Parameter.OverspeedMargin])
                / parameters[Parameter.SpeedScale];
            _jumpMargin = parameters[Parameter.SpeedJumpMargin];
            _jumpPerUs = parameters[Parameter.SpeedJumpRate] / 1e6;
        }

        /// <summary>Drops what was heard, at start-up and when the parameters describe another signal.</summary>
        public void Forget()
        {
            Gears.Forget();
            _rest.Forget();
            _freshUntilUs = long.MinValue;
            _directedUntilUs = long.MinValue;
            _disputedUntilUs = long.MinValue;
            _goodUntilUs = long.MinValue;
            _implausibility = Fault.None;
            Speed = Magnitude = Ceiling = 0;
            _hasJumpedToRest = false;
            WasHeard = false;
            HasRival = false;
        }

        /// <summary>Keeps the newest speed for <see cref="Update"/>, so that a flood of frames costs little.</summary>
        public void Accept(CanFrame frame, long timeUs)
        {
            long raw = Signal.Read(frame);
            if (raw == BitField.Absent)
            {
                // Some senders leave the speed out of a frame now and then, or of every other one.
                if (Signal.IsDueIn(frame) && ++_framesWithout >= 2)
                {
                    Miss();
                }

                return;
            }

            // One sender counts for as long as it keeps sending. To mix two would hide a false speed.
            if ((byte)(frame.Id ^ Signal.SenderId) != 0 && timeUs + (_timeoutUs / 2) <= _freshUntilUs)
            {
                HearRival(ToSpeed(raw), timeUs);
                return;
            }

            Signal.SenderId = frame.Id;
            _framesWithout = 0;
            _pendingRaw = raw;
            _pendingTimeUs = timeUs;
        }

        /// <summary>A speed is missing. The tug may have set off, so standstill waits for the next.</summary>
        public void Miss() => IsStandstill = _rest.IsAtRest = false;

        public void Update(long nowUs)
        {
            IsNew = false;
            if (_pendingRaw != BitField.Absent)
            {
                TakeReading(ToSpeed(_pendingRaw), _pendingTimeUs);
                _pendingRaw = BitField.Absent;
            }
            else if (nowUs <= _goodUntilUs)
            {
                return;
            }

            Judge(nowUs);
        }

        public double ToSpeed(long raw) => (((raw ^ _signBit) - _signBit) * _factor) + _offset;

        private bool IsJump(double reading, long timeUs)
        {
            // A zero may stand for any speed below the floor.
            bool crossesFloor = Magnitude <= _standstill || Scalar.Abs(reading) <= _standstill;
            double allowance = _jumpMargin + (_jumpPerUs * (timeUs - TimeUs)) + (crossesFloor ? _floor : 0);
            return Scalar.Abs(reading - _reading) > allowance;
        }

        private void HearRival(double reading, long timeUs)
        {
            HasRival = true;
            if (IsJump(reading, timeUs))
            {
                _implausibility = Fault.SpeedConflict;
                _disputedUntilUs = timeUs + _timeoutUs;
                _goodUntilUs = long.MinValue;
            }
        }

        private void TakeReading(double reading, long timeUs)
        {
            double magnitude = Scalar.Abs(reading);
            bool followsOn = timeUs <= _freshUntilUs;
            if (!followsOn || _implausibility != Fault.None)
            {
                _rest.Interrupt();
            }

            // A rejected reading leaves TimeUs alone, so the allowance grows until a lasting change is believed.
            if (followsOn && IsJump(reading, timeUs))
            {
                _implausibility = Fault.SpeedJump;
                _hasJumpedToRest = magnitude <= _standstill;
                return;
            }

            int sign = HasSign ? (reading < 0 ? -1 : 1) : FollowGear(magnitude, timeUs, followsOn);
            _freshUntilUs = timeUs + _timeoutUs;
            if (sign != 0 || magnitude <= _standstill)
            {
                _directedUntilUs = _freshUntilUs;
            }

            _rest.Take(magnitude, timeUs);
            bool hasFadedOut = _rest.IsDistrusted && magnitude <= _standstill && Magnitude > _standstill
                && followsOn && !_hasJumpedToRest;
            _hasJumpedToRest = hasFadedOut || (_hasJumpedToRest && magnitude <= _standstill);
            _implausibility = timeUs <= _disputedUntilUs ? Fault.SpeedConflict
                : hasFadedOut ? Fault.SpeedJump
                : magnitude > _overspeed ? Fault.Overspeed
                : Fault.None;
            _reading = reading;
            Speed = magnitude * sign;
            Magnitude = magnitude;
            Ceiling = _rest.IsDistrusted ? Scalar.Max(magnitude, _rest.AnchorSpeed)
                : _hasJumpedToRest ? Ceiling
                : magnitude;
            TimeUs = timeUs;
            IsNew = true;
            WasHeard = true;
        }

        private int FollowGear(double magnitude, long timeUs, bool followsOn)
        {
            bool hasGear = timeUs <= Gears.FreshUntilUs;
            if (hasGear && followsOn)
            {
                _direction.Follow(Gears.Gear, magnitude, timeUs);
            }
            else
            {
                _direction.Restart(hasGear ? Gears.Gear : Gear.Neutral, magnitude, timeUs);
            }

            return (int)_direction.Way;
        }

        private void Judge(long nowUs)
        {
            _goodUntilUs = HasSign || _directedUntilUs < Gears.FreshUntilUs ? _directedUntilUs : Gears.FreshUntilUs;
            IsGood = nowUs <= _goodUntilUs;
            IsStandstill = _rest.IsAtRest && nowUs <= _freshUntilUs && _implausibility == Fault.None;
            if (!IsGood)
            {
                Alarm.Raise(nowUs <= _freshUntilUs ? Fault.DirectionUnknown : Fault.SpeedTimeout);
            }
            else if (_implausibility != Fault.None)
            {
                Alarm.Raise(_implausibility);
            }
            else
            {
                Alarm.Clear();
            }
        }
    }
}
