namespace Ackermann.Kinematics
{
    /// <summary>
    /// The velocity of a body in its own frame. It is a class that the caller owns and reuses, because nanoCLR
    /// allocates for each struct that is passed or returned.
    /// </summary>
    public sealed class Twist2D
    {
        /// <summary>Below this speed in m/s a point has no direction of travel.</summary>
        internal const double Standstill = 1e-10;

        /// <summary>A body at rest.</summary>
        public Twist2D()
        {
        }

        /// <summary>A body with this velocity.</summary>
        public Twist2D(double vx, double vy, double omega) => Set(vx, vy, omega);

        /// <summary>Speed of the reference point in m/s; positive is forward.</summary>
        public double Vx { get; set; }

        /// <summary>Speed of the reference point in m/s; positive is to the left.</summary>
        public double Vy { get; set; }

        /// <summary>Yaw rate in rad/s; positive is counter-clockwise.</summary>
        public double Omega { get; set; }

        /// <summary>Replaces all three parts.</summary>
        public void Set(double vx, double vy, double omega)
        {
            Vx = vx;
            Vy = vy;
            Omega = omega;
        }

        /// <summary>Sets the twist that turns about the body's point (x, y), which moves at (vx, vy).</summary>
        public void SetAbout(double x, double y, double vx, double vy, double omega) =>
            Set(vx + omega * y, vy - omega * x, omega);

        /// <summary>Sets the twist that gives a body with this heading a velocity along the world's axes.</summary>
        public void SetFromWorld(double heading, double worldVx, double worldVy, double omega)
        {
            double cos = Trig.Cos(heading);
            double sin = Trig.Sin(heading);
            Set(worldVx * cos + worldVy * sin, worldVy * cos - worldVx * sin, omega);
        }

        /// <summary>Takes a finite velocity, and comes to rest in place of any other.</summary>
        internal bool SetOrStop(double vx, double vy, double omega)
        {
            if (Finite.Are(vx, vy, omega))
            {
                Set(vx, vy, omega);
                return true;
            }

            Set(0, 0, 0);
            return false;
        }
    }
}
