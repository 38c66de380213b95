namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// On STM32 a write returns at the first millisecond after its last byte, so pieces last 1 or 2 ms.
    /// </summary>
    internal sealed class Stm32SerialPort : BufferedSerialPort
    {
        private const int BytesPerMs = 1000 / ByteUs;

        public Stm32SerialPort(string name, Uptime uptime)
            : base(name, uptime)
        {
        }

        // The clock moves in milliseconds, so 2 ms to spare may be little more than 1.
        protected override int MarginUs => 2000;

        protected override int Reserve(int waiting, long spareUs)
        {
            int most = spareUs > MarginUs ? 2 * BytesPerMs : BytesPerMs;
            return waiting < most ? waiting : most;
        }
    }
}
