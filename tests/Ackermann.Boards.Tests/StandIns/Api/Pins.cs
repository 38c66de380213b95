using Ackermann.StandIns;

namespace System.Device.Gpio
{
    internal enum PinMode
    {
        Input = 0,
        Output = 3,
    }

    internal sealed class GpioController
    {
        private readonly INative _native = Native.Current;

        public GpioPin OpenPin(int pinNumber, PinMode mode)
        {
            if (mode == PinMode.Output)
            {
                _native.OpenOutput(pinNumber);
            }

            return new GpioPin(pinNumber);
        }
    }

    internal sealed class GpioPin
    {
        private readonly int _pin;

        internal GpioPin(int pin) => _pin = pin;

        public void Toggle() => Native.Current.Toggle(_pin);
    }
}

namespace System.Device.Adc
{
    internal sealed class AdcController
    {
        private readonly INative _native = Native.Current;

        public AdcChannel OpenChannel(int channelNumber)
        {
            _native.OpenAdc(channelNumber);
            return new AdcChannel(channelNumber);
        }
    }

    internal sealed class AdcChannel
    {
        private readonly int _channel;

        internal AdcChannel(int channel) => _channel = channel;

        public int ReadValue() => Native.Current.ReadAdc(_channel);
    }
}

namespace System.Device.Pwm
{
    internal sealed class PwmChannel
    {
        private readonly int _pin;

        private PwmChannel(int pin) => _pin = pin;

        public double DutyCycle
        {
            set => Native.Current.SetDuty(_pin, value);
        }

        public static PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5) =>
            Native.Current.OpenPwm(pin, frequency) ? new PwmChannel(pin) { DutyCycle = dutyCyclePercentage } : null;

        public void Start() => Native.Current.RunPwm(_pin, true);

        public void Stop() => Native.Current.RunPwm(_pin, false);
    }
}
