namespace Ackermann.Hal
{
    /// <summary>The servo that turns one axle's wheels, and the pot that measures them.</summary>
    public sealed class SteeringAxle
    {
        /// <summary>Pairs a servo with its pot.</summary>
        public SteeringAxle(IServoOutput servo, IAnalogInput pot)
        {
            Servo = servo;
            Pot = pot;
        }

        /// <summary>Turns the wheels.</summary>
        public IServoOutput Servo { get; }

        /// <summary>Measures their angle.</summary>
        public IAnalogInput Pot { get; }
    }
}
