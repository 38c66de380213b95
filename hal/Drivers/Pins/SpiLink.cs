using System.Device.Spi;

namespace Ackermann.Hal.Drivers
{
    /// <summary>One chip on an SPI bus, in mode 0.</summary>
    internal sealed class SpiLink
    {
        /// <summary>Each of the two SpanByte arguments is built on the heap, and copied once on its way down.</summary>
        public const int ObjectsPerExchange = 4;

        // Within what an MCP2515 and a 25-series memory take at 3.3 V, with a margin for wires.
        private const int ClockHz = 4_000_000;

        private readonly SpiDevice _device;
        private readonly Garbage _garbage;

        public SpiLink(int bus, int selectPin, Garbage garbage)
        {
            _device = SpiDevice.Create(new SpiConnectionSettings(bus, selectPin) { ClockFrequency = ClockHz });
            _garbage = garbage;
        }

        /// <summary>Selects the chip, sends the bytes, and replaces each with the byte that came back.</summary>
        public void Exchange(byte[] bytes)
        {
            // Never Write() or Read(): on STM32 they also repeat the missing half of the bus's previous transfer, with
            // its old buffer. One buffer for both ways is also flushed from the data cache before it is invalidated.
            _device.TransferFullDuplex(bytes, bytes);
            _garbage.Add(ObjectsPerExchange);
        }
    }
}
