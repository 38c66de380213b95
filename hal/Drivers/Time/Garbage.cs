namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// Counts the objects that the platform's APIs allocate on the drivers' behalf, and collects them between ticks.
    /// Left alone, nanoCLR collects when the heap is full: at any point of a tick, and for longer the larger the heap.
    /// </summary>
    internal sealed class Garbage
    {
        private readonly Uptime _uptime;
        private readonly int _budget;
        private int _objects;
        private long _lastCollectionUs;

        /// <param name="uptime">Times the collections.</param>
        /// <param name="budget">How many objects may gather. Twice as many must fit in the free heap.</param>
        public Garbage(Uptime uptime, int budget)
        {
            _uptime = uptime;
            _budget = budget;

            // The first wait clears what start-up left behind.
            _objects = 2 * budget;
        }

        public void Add(int objects) => _objects += objects;

        /// <summary>Collects once the budget is spent and there is time, or twice the budget is spent.</summary>
        public bool CollectIfDue(long deadlineUs)
        {
            if (_objects < _budget)
            {
                return false;
            }

            long startUs = _uptime.NowUs;
            if (startUs + _lastCollectionUs > deadlineUs && _objects < 2 * _budget)
            {
                return false;
            }

            // What lives was allocated at start-up, so compacting would gain nothing.
            nanoFramework.Runtime.Native.GC.Run(false);
            _lastCollectionUs = _uptime.NowUs - startUs;
            _objects = 0;
            return true;
        }
    }
}
