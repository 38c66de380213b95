using System.Device.Adc;

namespace Ackermann.Hal.Drivers
{
    /// <summary>One channel of the chip's 12-bit converter.</summary>
    internal sealed class AdcInput : IAnalogInput
    {
        private readonly AdcChannel _channel;

        public AdcInput(AdcController converter, int channel) => _channel = converter.OpenChannel(channel);

        public int Read() => _channel.ReadValue();
    }
}
