using System;

namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// What the CAN drivers share: exact filtering, and a queue that <see cref="Poll"/> fills between ticks.
    /// </summary>
    internal abstract class BufferedCanBus : ICanBus
    {
        public const int MaxFilters = 4;

        // Two ticks' worth. One more slot keeps the frame that Receive last returned from being overwritten.
        private const int Capacity = 16;
        private const int Slots = Capacity + 1;

        private readonly CanFrame[] _queue = new CanFrame[Slots];
        private readonly int[] _ids = new int[MaxFilters];
        private readonly int[] _masks = new int[MaxFilters];
        private int _filters;
        private int _oldest;
        private int _count;
        private Exception? _failure;

        protected BufferedCanBus()
        {
            for (int i = 0; i < Slots; i++)
            {
                _queue[i] = new CanFrame();
            }
        }

        public int Overflows { get; protected set; }

        public bool IsBusOff { get; protected set; }

        public void Open(int bitRate, int[] ids, int[] masks)
        {
            if (bitRate != 250_000 && bitRate != 500_000)
            {
                throw new ArgumentOutOfRangeException(nameof(bitRate));
            }

            if (ids.Length > MaxFilters || masks.Length != ids.Length)
            {
                throw new ArgumentOutOfRangeException(nameof(ids));
            }

            _filters = ids.Length;
            Array.Copy(ids, _ids, ids.Length);
            Array.Copy(masks, _masks, ids.Length);
            _count = 0;
            _failure = null;
            Join(bitRate, ids, masks);
        }

        public CanFrame? Receive()
        {
            if (_failure is Exception failure)
            {
                _failure = null;
                throw failure;
            }

            if (_count == 0)
            {
                return null;
            }

            CanFrame frame = _queue[_oldest];
            _oldest = (_oldest + 1) % Slots;
            _count--;
            return frame;
        }

        public abstract bool TrySend(CanFrame frame);

        /// <summary>Between ticks. A failure is kept for the next <see cref="Receive"/> to throw, in a tick.</summary>
        public void Poll()
        {
            try
            {
                Drain();
            }
            catch (Exception exception)
            {
                _failure = exception;
            }
        }

        /// <summary>Moves received frames from the hardware to the queue. Its work is bounded.</summary>
        protected abstract void Drain();

        protected abstract void Join(int bitRate, int[] ids, int[] masks);

        /// <summary>Queues a frame if a filter wants it.</summary>
        protected void Deliver(int id, byte[] data, int offset, int length, long timeUs)
        {
            if (!IsWanted(id))
            {
                return;
            }

            if (_count == Capacity)
            {
                Overflows++;
                return;
            }

            CanFrame frame = _queue[(_oldest + _count) % Slots];
            frame.Id = id;
            frame.Length = length;
            frame.TimeUs = timeUs;
            Array.Copy(data, offset, frame.Data, 0, length);
            _count++;
        }

        private bool IsWanted(int id)
        {
            for (int i = 0; i < _filters; i++)
            {
                if ((id & _masks[i]) == _ids[i])
                {
                    return true;
                }
            }

            return false;
        }
    }
}
