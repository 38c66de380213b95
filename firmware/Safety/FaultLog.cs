namespace Ackermann.Firmware
{
    /// <summary>The last few latched faults since start-up, with their times.</summary>
    internal sealed class FaultLog
    {
        private const int Capacity = 8;

        private readonly int[] _faults = new int[Capacity];
        private readonly long[] _timesUs = new long[Capacity];
        private int _next;

        public int Count { get; private set; }

        public void Add(Fault fault, long nowUs)
        {
            _faults[_next] = (int)fault;
            _timesUs[_next] = nowUs;
            _next = (_next + 1) % Capacity;
            if (Count < Capacity)
            {
                Count++;
            }
        }

        /// <summary>Age 0 is the newest.</summary>
        public Fault FaultAt(int age) => (Fault)_faults[IndexOf(age)];

        public long TimeUsAt(int age) => _timesUs[IndexOf(age)];

        private int IndexOf(int age) => (_next + Capacity - 1 - age) % Capacity;
    }
}
