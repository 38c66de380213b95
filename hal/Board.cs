namespace Ackermann.Hal
{
    /// <summary>Everything that the controller knows of the hardware.</summary>
    public sealed class Board
    {
        /// <summary>Gathers a board's drivers.</summary>
        public Board(
            IClock clock,
            ICanBus can,
            SteeringAxle front,
            SteeringAxle rear,
            IDigitalOutput heartbeat,
            ISerialPort serial,
            IStorage storage)
        {
            Clock = clock;
            Can = can;
            Front = front;
            Rear = rear;
            Heartbeat = heartbeat;
            Serial = serial;
            Storage = storage;
        }

        /// <summary>Paces the loop and stamps received frames.</summary>
        public IClock Clock { get; }

        /// <summary>The vehicle's bus.</summary>
        public ICanBus Can { get; }

        /// <summary>The front axle.</summary>
        public SteeringAxle Front { get; }

        /// <summary>The rear axle's channels. They are left alone unless the parameters say that it steers.</summary>
        public SteeringAxle Rear { get; }

        /// <summary>Toggles after every healthy tick, for an external watchdog relay.</summary>
        public IDigitalOutput Heartbeat { get; }

        /// <summary>Carries telemetry and the console.</summary>
        public ISerialPort Serial { get; }

        /// <summary>Holds the parameters.</summary>
        public IStorage Storage { get; }
    }
}
