using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Decides when a speed of zero means that the tug stands still. A dead sensor and a control unit that restarts
    /// both send zero, so standstill comes no sooner than the tug could have braked.
    /// </summary>
    internal sealed class StandstillJudge
    {
        /// <summary>What a slope of 6% adds to the hardest braking or acceleration, in m/s2.</summary>
        public const double SlopePull = 0.6;

        // A slope, a towed load or a wet apron may leave only this share of max_deceleration.
        private const double WeakBraking = 0.5;

        // From a signal's last good speed until the brakes bite, besides speed_timeout.
        private const double ReactionSeconds = 0.5;

        /// <summary>Whether the signal broke off or fell impossibly, and no later speed has made sense of it.</summary>
        public bool IsDistrusted;

        /// <summary>Whether two speeds in a row show rest, late enough. They have no CRC, so one is too few.</summary>
        public bool IsAtRest;

        /// <summary>The speed in m/s that leaves the most under the hardest braking since.</summary>
        public double AnchorSpeed;

        private double _standstill;
        private double _floor;
        private double _margin;
        private double _braking;
        private double _blindSeconds;
        private double _acceleration;

        private long _anchorUs;
        private long _restsFromUs;
        private long _brakedFromUs;
        private long _trustedFromUs;
        private bool _readRest;

        public void Configure(ParameterSet parameters)
        {
            _standstill = parameters[Parameter.StandstillSpeed];
            _floor = parameters[Parameter.SpeedFloor];
            _margin = parameters[Parameter.SpeedJumpMargin];
            _braking = parameters[Parameter.MaxDeceleration];
            _acceleration = parameters[Parameter.MaxAcceleration];
            _blindSeconds = parameters[Parameter.SpeedTimeout] + ReactionSeconds;
        }

        public void Forget()
        {
            IsDistrusted = IsAtRest = _readRest = false;
            AnchorSpeed = 0;
            _restsFromUs = _brakedFromUs = 0;
        }

        /// <summary>The signal jumped, was disputed or fell silent.</summary>
        public void Interrupt()
        {
            IsAtRest = _readRest = false;
            if (AnchorSpeed > _standstill)
            {
                Distrust();
            }
        }

        /// <summary>Takes a plausible speed in m/s, without its sign.</summary>
        public void Take(double speed, long timeUs)
        {
            bool readsRest = speed <= _standstill;
            double least = AnchorSpeed - ((_braking + SlopePull) * (timeUs - _anchorUs) / 1e6);
            if (IsDistrusted)
            {
                IsDistrusted = timeUs < _trustedFromUs && (readsRest || speed < least - _margin);
            }
            else if ((readsRest ? _floor : speed) < least - (2 * _margin))
            {
                // Each of the two speeds may be out by the margin, and a zero stands for any speed below the floor.
                Distrust();
            }

            if (speed >= least && !IsDistrusted)
            {
                AnchorSpeed = speed;
                _anchorUs = timeUs;
            }

            if (!readsRest)
            {
                // Weak brakes must have had time since the last speed, and good ones since every speed before it.
                long brakingUs = BrakingUs(speed);
                _brakedFromUs = Later(_brakedFromUs, timeUs + (long)(WeakBraking * brakingUs));
                _restsFromUs = Later(_brakedFromUs, timeUs + brakingUs);
            }

            IsAtRest = readsRest && _readRest && !IsDistrusted && timeUs >= _restsFromUs;
            _readRest = readsRest;
        }

        /// <summary>From a last good speed in m/s to rest. The tug may gain speed until it is told to stop.</summary>
        public long BlindStopUs(double speed)
            => (long)(_blindSeconds * 1e6) + BrakingUs(speed + (_acceleration * _blindSeconds));

        private static long Later(long aUs, long bUs) => aUs > bUs ? aUs : bUs;

        private void Distrust()
        {
            IsDistrusted = true;
            _trustedFromUs = _anchorUs + BlindStopUs(AnchorSpeed);
        }

        // The parameter table keeps the deceleration above zero. No signal's scale can overflow the hour.
        private long BrakingUs(double speed)
            => (long)(Scalar.Min((speed - _standstill) / (WeakBraking * _braking), 3600) * 1e6);
    }
}
