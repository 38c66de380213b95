using System;
using Ackermann.Hal;
using Ackermann.Kinematics;

namespace Ackermann.SelfCheck
{
    /// <summary>One axle: a servo with delay, lag and a rate limit, and a noisy pot. Pulses are digested.</summary>
    internal sealed class Actuator : IServoOutput, IAnalogInput
    {
        private const int DelayTicks = 5;
        private const double Lag = 0.2;
        private const double LongestStep = 0.6 * Vehicle.Dt;

        private readonly double[] _delayed = new double[DelayTicks];
        private readonly Digest _digest;
        private readonly Dice _dice;
        private double _wanted;
        private int _ticks;

        public Actuator(Digest digest, Dice dice)
        {
            _digest = digest;
            _dice = dice;
        }

        /// <summary>The wheels' true angle in radians; positive is left.</summary>
        public double Angle { get; private set; }

        /// <summary>Radians of each pulse that a worn valve swallows.</summary>
        public double Deadband { get; set; }

        /// <summary>Radians that the pot reads too much.</summary>
        public double PotSlip { get; set; }

        public bool HasPulses { get; private set; }

        public bool IsStuck { get; set; }

        public bool IsPotOpen { get; set; }

        public bool IsDriverBroken { get; set; }

        public void Write(int pulseUs)
        {
            _digest.Add(pulseUs);
            HasPulses = true;
            _wanted = (1500 - pulseUs) / 5.0 * Tug.MaxSteeringAngle / SteeringCounts.FullScale;
        }

        public void Silence()
        {
            _digest.Add(0);
            HasPulses = false;
        }

        public int Read()
        {
            if (IsDriverBroken)
            {
                throw new InvalidOperationException("The converter does not answer.");
            }

            return IsPotOpen ? 0 : 2046 + (int)(1700 * (Angle + PotSlip)) + _dice.Below(5);
        }

        public void Advance()
        {
            int slot = _ticks++ % DelayTicks;
            double error = _delayed[slot] - Angle;
            double step = (error - Vehicle.Limit(error, Deadband)) * Vehicle.Dt / Lag;
            _delayed[slot] = _wanted;
            Angle += IsStuck || !HasPulses ? 0 : Vehicle.Limit(step, LongestStep);
        }
    }
}
