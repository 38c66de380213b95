namespace Ackermann.Kinematics
{
    /// <summary>
    /// One wheel of a drive. The drive sets its target, and the caller sets what was measured. Speeds and distances
    /// are at the tyre: radians times the wheel's radius.
    /// </summary>
    public class Wheel
    {
        /// <summary>A wheel that rolls at the dot product of its own velocity with (alongX, alongY).</summary>
        internal Wheel(double x, double y, double alongX = 1, double alongY = 0)
        {
            X = x;
            Y = y;
            RollAlong(alongX, alongY);
        }

        /// <summary>Metres ahead of the drive's reference point.</summary>
        public double X { get; }

        /// <summary>Metres to the left of the drive's reference point.</summary>
        public double Y { get; }

        /// <summary>The speed to drive at, in m/s; positive is the way that the wheel points. Always finite.</summary>
        public double TargetSpeed { get; internal set; }

        /// <summary>Whether the drive reads <see cref="MeasuredSpeed"/> and <see cref="MeasuredDistance"/>.</summary>
        public bool IsSpeedMeasured { get; internal set; } = true;

        /// <summary>The sensed speed in m/s, for forward kinematics and odometry.</summary>
        public double MeasuredSpeed { get; set; }

        /// <summary>Metres rolled since any fixed moment, for <see cref="EncoderOdometry"/>.</summary>
        public double MeasuredDistance { get; set; }

        /// <summary>
        /// How much more the wheel rolled than the motion last fitted explains, in the unit of
        /// <see cref="WheeledDrive.Residual"/>.
        /// </summary>
        public double Slip { get; private set; }

        // The wheel's row of the kinematics matrix: it rolls at PerVx vx + PerVy vy + PerOmega omega.
        internal double PerVx { get; private set; }

        internal double PerVy { get; private set; }

        internal double PerOmega { get; set; }

        /// <summary>The speed, or the distance in one step, that the next fit is to explain.</summary>
        internal double Reading { get; set; }

        /// <summary>The measured steering angle, or 0 where there is none to read.</summary>
        internal virtual double AngleReading => 0;

        /// <summary>Metres that the wheel rolls backwards as it is steered one radian to the left.</summary>
        internal virtual double KingpinOffset => 0;

        internal double Rolling(double vx, double vy, double omega) => PerVx * vx + PerVy * vy + PerOmega * omega;

        /// <summary>Takes the steering angle for the next fit.</summary>
        internal virtual void Point(double angle)
        {
        }

        /// <summary>Sets the target for scale times a twist. The scale never affects the steering.</summary>
        internal virtual void Follow(double vx, double vy, double omega, double scale) =>
            TargetSpeed = scale * Rolling(vx, vy, omega);

        /// <summary>Sets the slip against a fitted motion, and returns its square.</summary>
        internal virtual double Compare(double vx, double vy, double omega)
        {
            double slip = IsSpeedMeasured ? Reading - Rolling(vx, vy, omega) : 0;
            Slip = slip;
            return slip * slip;
        }

        internal void RollAlong(double alongX, double alongY)
        {
            PerVx = alongX;
            PerVy = alongY;
            PerOmega = alongY * X - alongX * Y;
        }
    }
}
