using System;
using System.IO.Ports;

namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// A UART at 115,200 baud, 8N1. A tick only queues bytes, which leave in small pieces between ticks.
    /// </summary>
    internal abstract class BufferedSerialPort : ISerialPort, IDisposable
    {
        /// <summary>Ten bits on the wire, rounded up.</summary>
        protected const int ByteUs = 87;

        private const int Capacity = 1024;

        private readonly SerialPort _port;
        private readonly byte[] _queue = new byte[Capacity];
        private int _oldest;
        private int _count;
        private Exception? _failure;

        protected BufferedSerialPort(string name, Uptime uptime)
        {
            Uptime = uptime;
            _port = new SerialPort(name, 115200) { ReadBufferSize = Capacity, WriteTimeout = 20 };
            _port.Open();

            // A threshold that is never reached, or each arrival would allocate an event and start a thread.
            _port.ReceivedBytesThreshold = 2 * Capacity;
        }

        protected Uptime Uptime { get; }

        /// <summary>How long before a tick the last piece may start.</summary>
        protected abstract int MarginUs { get; }

        public int Read(byte[] buffer)
        {
            // The platform waits for as many bytes as it is asked for.
            int waiting = _port.BytesToRead;
            return waiting == 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
        }

        public bool TryWrite(byte[] buffer, int offset, int count)
        {
            if (_failure != null)
            {
                Exception failure = _failure;
                _failure = null;
                throw failure;
            }

            if (count > Capacity - _count)
            {
                return false;
            }

            int end = (_oldest + _count) % Capacity;
            int first = count < Capacity - end ? count : Capacity - end;
            Array.Copy(buffer, offset, _queue, end, first);
            if (first < count)
            {
                Array.Copy(buffer, offset + first, _queue, 0, count - first);
            }

            _count += count;
            return true;
        }

        public void FeedIfThereIsTime(long deadlineUs)
        {
            if (_count > 0)
            {
                long spareUs = deadlineUs - Uptime.NowUs;
                if (spareUs >= MarginUs)
                {
                    Feed(spareUs);
                }
            }
        }

        /// <summary>
        /// Hands one piece to the UART. A failure is kept for the next <see cref="TryWrite"/> to throw.
        /// </summary>
        public void Feed(long spareUs)
        {
            int count = _count == 0 ? 0 : Reserve(_count < Capacity - _oldest ? _count : Capacity - _oldest, spareUs);
            if (count == 0)
            {
                return;
            }

            try
            {
                _port.Write(_queue, _oldest, count);
                _oldest = (_oldest + count) % Capacity;
                _count -= count;
            }
            catch (Exception failure)
            {
                _failure = failure;
                _count = 0;
            }
        }

        public void Dispose() => _port.Dispose();

        /// <summary>How many of the waiting bytes to write now.</summary>
        protected abstract int Reserve(int waiting, long spareUs);
    }
}
