namespace Ackermann.Kinematics
{
    /// <summary>
    /// Two axles that steer independently. With the rear straight it is a bicycle, with equal angles it crabs, and
    /// with opposite ones it turns tightest. Each axle is measured at its centre, and the four corners get targets.
    /// </summary>
    public sealed class FourWheelSteeringDrive : CarLikeDrive
    {
        private readonly SteeredWheel[] _corners;

        /// <summary>Takes lengths in metres, each axle's lock in radians, and where the speed is sensed.</summary>
        /// <exception cref="System.ArgumentOutOfRangeException">A value is out of range.</exception>
        public FourWheelSteeringDrive(
            double wheelbase,
            double trackWidth,
            double maxSteeringAngle,
            double maxRearSteeringAngle,
            MeasuredAxle measuredAxle)
            : base(wheelbase, maxSteeringAngle, Require.Lock(maxRearSteeringAngle, nameof(maxRearSteeringAngle)))
        {
            double side = Require.Length(trackWidth, nameof(trackWidth)) / 2;
            Front = new SteeredWheel(wheelbase, 0);
            FrontLeft = Corner(wheelbase, side);
            FrontRight = Corner(wheelbase, -side);
            RearLeft = Corner(0, side);
            RearRight = Corner(0, -side);
            _corners = new[] { FrontLeft, FrontRight, RearLeft, RearRight };
            MountAxles(measuredAxle, FrontLeft, Front, FrontRight, RearLeft, Rear, RearRight);
        }

        /// <summary>An imagined wheel at the front axle's centre, which takes that axle's measurements.</summary>
        public SteeredWheel Front { get; }

        /// <summary>An imagined wheel at the rear axle's centre, which takes that axle's measurements.</summary>
        public SteeredWheel Rear { get; } = new(0, 0);

        /// <summary>The front left wheel. It is not read.</summary>
        public SteeredWheel FrontLeft { get; }

        /// <summary>The front right wheel. It is not read.</summary>
        public SteeredWheel FrontRight { get; }

        /// <summary>The rear left wheel. It is not read.</summary>
        public SteeredWheel RearLeft { get; }

        /// <summary>The rear right wheel. It is not read.</summary>
        public SteeredWheel RearRight { get; }

        internal override double FrontAngle => Front.Angle;

        internal override double RearAngle => Rear.Angle;

        /// <summary>Sets the targets from a speed and both axles' angles, each limited to its own lock.</summary>
        /// <param name="speed">Of the rear axle's centre in m/s, the way that it is steered.</param>
        /// <param name="frontAngle">Radians; positive is left.</param>
        /// <param name="rearAngle">Radians; positive is left.</param>
        public bool SteerAxles(double speed, double frontAngle, double rearAngle) =>
            SteerBoth(speed, frontAngle, rearAngle);

        internal override void PointUnmeasuredWheels(Twist2D path)
        {
            foreach (SteeredWheel wheel in _corners)
            {
                double angle = Trig.Atan2(path.Vy + path.Omega * wheel.X, path.Vx - path.Omega * wheel.Y);
                wheel.RollAlong(Trig.Cos(angle), Trig.Sin(angle));
            }
        }

        private static SteeredWheel Corner(double x, double y) =>
            new(x, y) { IsSpeedMeasured = false, IsAngleMeasured = false };
    }
}
