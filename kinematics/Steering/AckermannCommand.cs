namespace Ackermann.Kinematics
{
    /// <summary>Speed and steering of a car-like vehicle, whether wanted or measured. The caller reuses it.</summary>
    public sealed class AckermannCommand
    {
        // Odometry reads these directly: on nanoCLR a getter costs three times as much as its field.
        internal double _speed;
        internal double _steeringAngle;

        /// <summary>At rest, with the wheels straight.</summary>
        public AckermannCommand()
        {
        }

        /// <summary>A speed in m/s and a steering angle in radians.</summary>
        public AckermannCommand(double speed, double steeringAngle) => Set(speed, steeringAngle);

        /// <summary>Speed of the rear axle's centre in m/s; negative is reverse.</summary>
        public double Speed
        {
            get => _speed;
            set => _speed = value;
        }

        /// <summary>Angle in radians of an imagined wheel at the front axle's centre; positive is left.</summary>
        public double SteeringAngle
        {
            get => _steeringAngle;
            set => _steeringAngle = value;
        }

        /// <summary>Replaces both parts.</summary>
        public void Set(double speed, double steeringAngle)
        {
            _speed = speed;
            _steeringAngle = steeringAngle;
        }
    }
}
