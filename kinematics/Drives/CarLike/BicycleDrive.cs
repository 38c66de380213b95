namespace Ackermann.Kinematics
{
    /// <summary>
    /// One steered wheel ahead of one fixed wheel. It also stands for any car with one steering input and one speed.
    /// </summary>
    public sealed class BicycleDrive : CarLikeDrive
    {
        /// <summary>Takes the wheelbase in metres, the lock in radians, and where the speed is sensed.</summary>
        /// <exception cref="System.ArgumentOutOfRangeException">A value is out of range.</exception>
        public BicycleDrive(double wheelbase, double maxSteeringAngle, MeasuredAxle measuredAxle)
            : base(wheelbase, maxSteeringAngle, 0)
        {
            Front = new SteeredWheel(wheelbase, 0);
            MountAxles(measuredAxle, Front, Rear);
        }

        /// <summary>The steered wheel.</summary>
        public SteeredWheel Front { get; }

        /// <summary>The fixed wheel, at the reference point.</summary>
        public Wheel Rear { get; } = new(0, 0);

        internal override double FrontAngle => Front.Angle;
    }
}
