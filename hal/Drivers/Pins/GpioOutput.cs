using System.Device.Gpio;

namespace Ackermann.Hal.Drivers
{
    /// <summary>A push-pull output pin.</summary>
    internal sealed class GpioOutput : IDigitalOutput
    {
        private readonly GpioPin _pin;

        public GpioOutput(GpioController pins, int pin) => _pin = pins.OpenPin(pin, PinMode.Output);

        public void Toggle() => _pin.Toggle();
    }
}
