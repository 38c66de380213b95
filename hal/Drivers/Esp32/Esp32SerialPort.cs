namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// On ESP32 a write returns at once if it fits the UART's FIFO, and otherwise sleeps for 10 ms or more.
    /// The FIFO's level cannot be read, so it is worked out from the time.
    /// </summary>
    internal sealed class Esp32SerialPort : BufferedSerialPort
    {
        // Of 128. The rest covers the delay between reading the clock and writing.
        private const int FifoBytes = 112;

        private long _emptyAtUs;

        public Esp32SerialPort(string name, Uptime uptime)
            : base(name, uptime)
        {
        }

        protected override int MarginUs => 0;

        protected override int Reserve(int waiting, long spareUs)
        {
            long nowUs = Uptime.NowUs;
            if (_emptyAtUs < nowUs)
            {
                _emptyAtUs = nowUs;
            }

            int room = FifoBytes - (int)((_emptyAtUs - nowUs + ByteUs - 1) / ByteUs);
            int count = waiting < room ? waiting : room;
            _emptyAtUs += count * ByteUs;
            return count;
        }
    }
}
