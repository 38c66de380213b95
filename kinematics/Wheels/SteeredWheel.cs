namespace Ackermann.Kinematics
{
    /// <summary>
    /// A wheel that swivels about an upright axis at (X, Y). Angles are in radians from the body's x axis; positive
    /// is left.
    /// </summary>
    public sealed class SteeredWheel : Wheel
    {
        private readonly double _kingpinOffset;

        /// <summary>A swerve module, x metres ahead of the reference point and y metres to its left.</summary>
        /// <exception cref="System.ArgumentOutOfRangeException">A coordinate is out of range.</exception>
        public SteeredWheel(double x, double y)
            : this(Require.Offset(x, nameof(x)), Require.Offset(y, nameof(y)), 0)
        {
        }

        /// <summary>A wheel whose tyre meets the ground kingpinOffset metres to the left of its axis.</summary>
        internal SteeredWheel(double x, double y, double kingpinOffset)
            : base(x, y)
        {
            _kingpinOffset = kingpinOffset;
        }

        /// <summary>The angle to steer to. It is kept at a standstill, and always finite.</summary>
        public double TargetAngle { get; internal set; }

        /// <summary>Whether the drive reads <see cref="MeasuredAngle"/>.</summary>
        public bool IsAngleMeasured { get; internal set; } = true;

        /// <summary>The sensed angle. It need not be wrapped.</summary>
        public double MeasuredAngle { get; set; }

        /// <summary>
        /// How much the motion last fitted drags the wheel to its own left, in the unit of
        /// <see cref="WheeledDrive.Residual"/>.
        /// </summary>
        public double SideSlip { get; private set; }

        /// <summary>The angle that the next fit uses.</summary>
        internal double Angle { get; private set; }

        internal override double AngleReading => IsAngleMeasured ? MeasuredAngle : 0;

        internal override double KingpinOffset => _kingpinOffset;

        internal override void Point(double angle)
        {
            if (IsAngleMeasured)
            {
                Angle = angle;
                RollAlong(Trig.Cos(angle), Trig.Sin(angle));
                PerOmega -= _kingpinOffset;
            }
        }

        internal override void Follow(double vx, double vy, double omega, double scale)
        {
            double forward = vx - omega * Y;
            double left = vy + omega * X;
            double speed = Trig.Hypot(forward, left);
            if (speed < Twist2D.Standstill)
            {
                TargetSpeed = 0;
                return;
            }

            TargetAngle = Trig.Atan2(left, forward);
            TargetSpeed = scale * (speed - omega * _kingpinOffset);
        }

        internal override double Compare(double vx, double vy, double omega)
        {
            double slip = IsAngleMeasured ? PerVx * (vy + omega * X) - PerVy * (vx - omega * Y) : 0;
            SideSlip = slip;
            return slip * slip + base.Compare(vx, vy, omega);
        }
    }
}
