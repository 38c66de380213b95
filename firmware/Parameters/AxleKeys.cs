namespace Ackermann.Firmware
{
    /// <summary>The parameters of one axle, so that front and rear share their code.</summary>
    internal sealed class AxleKeys
    {
        public const int MinPotPoints = 3;
        public const int MaxPotPoints = 5;

        public static readonly AxleKeys Front =
            new(Parameter.MaxSteeringAngle, Parameter.MaxSteeringRate, Parameter.ServoInverted);
        public static readonly AxleKeys Rear =
            new(Parameter.RearMaxSteeringAngle, Parameter.RearMaxSteeringRate, Parameter.RearServoInverted);

        // Both axles list their servo and pot in the same order.
        private readonly int _shift;

        private AxleKeys(Parameter steeringLock, Parameter maxRate, Parameter servoInverted)
        {
            Lock = steeringLock;
            MaxRate = maxRate;
            _shift = servoInverted - Parameter.ServoInverted;
        }

        public Parameter Lock { get; }

        public Parameter MaxRate { get; }

        public Parameter ServoInverted => Parameter.ServoInverted + _shift;

        public Parameter ServoCentreUs => Parameter.ServoCentreUs + _shift;

        public Parameter ServoCountUs => Parameter.ServoCountUs + _shift;

        public Parameter ActuatorDelay => Parameter.ActuatorDelay + _shift;

        public Parameter ActuatorLag => Parameter.ActuatorLag + _shift;

        public Parameter ActuatorRate => Parameter.ActuatorRate + _shift;

        public Parameter PotPoints => Parameter.PotPoints + _shift;

        /// <summary>The reading at a point of the pot curve, counted from 0.</summary>
        public Parameter PotRaw(int point) => Parameter.PotRaw1 + _shift + (2 * point);

        /// <summary>The angle at a point of the pot curve, counted from 0.</summary>
        public Parameter PotAngle(int point) => Parameter.PotAngle1 + _shift + (2 * point);
    }
}
