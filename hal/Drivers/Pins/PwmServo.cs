using System;
using System.Device.Pwm;

namespace Ackermann.Hal.Drivers
{
    /// <summary>Servo pulses from a PWM channel, 200 a second.</summary>
    internal sealed class PwmServo : IServoOutput
    {
        // An STM32 period has 1,000 steps, so 200 Hz is the rate at which a step is one 5 us count.
        private const int FrequencyHz = 200;

        private readonly PwmChannel _channel;
        private readonly int _steps;
        private readonly int _stepPs;

        /// <param name="pin">A pin that the board can drive from a timer.</param>
        /// <param name="steps">How many duty cycles the platform tells apart.</param>
        /// <param name="stepPs">The true length of one step in picoseconds.</param>
        public PwmServo(int pin, int steps, int stepPs)
        {
            _steps = steps;
            _stepPs = stepPs;
            _channel = PwmChannel.CreateFromPin(pin, FrequencyHz, 0)
                ?? throw new ArgumentException("Pin " + pin.ToString() + " has no PWM timer.");
            _channel.Start();
        }

        public void Write(int pulseUs)
        {
            if (pulseUs < 500 || pulseUs > 2500)
            {
                throw new ArgumentOutOfRangeException(nameof(pulseUs));
            }

            long nearest = ((pulseUs * 1_000_000L) + (_stepPs / 2)) / _stepPs;

            // The platform truncates, so aim at the middle of the step.
            _channel.DutyCycle = (nearest + 0.5) / _steps;
        }

        // Not Stop(): after it, an ESP32 ignores new duty cycles on every channel.
        public void Silence() => _channel.DutyCycle = 0;
    }
}
