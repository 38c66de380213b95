namespace Ackermann.Kinematics
{
    /// <summary>One steering input ahead of two rear wheels that are driven and measured apart.</summary>
    public sealed class DoubleTractionDrive : CarLikeDrive
    {
        /// <summary>Takes lengths in metres, and the lock in radians.</summary>
        /// <exception cref="System.ArgumentOutOfRangeException">A value is out of range.</exception>
        public DoubleTractionDrive(double wheelbase, double rearTrack, double maxSteeringAngle)
            : base(wheelbase, maxSteeringAngle, 0)
        {
            Front = new SteeredWheel(wheelbase, 0);
            RearLeft = new Wheel(0, Require.Length(rearTrack, nameof(rearTrack)) / 2);
            RearRight = new Wheel(0, -rearTrack / 2);
            MountAxles(MeasuredAxle.Rear, Front, RearLeft, RearRight);
        }

        /// <summary>The steered wheel, or the centre of a linked axle. Its speed is not read.</summary>
        public SteeredWheel Front { get; }

        /// <summary>The left traction wheel.</summary>
        public Wheel RearLeft { get; }

        /// <summary>The right traction wheel.</summary>
        public Wheel RearRight { get; }

        internal override double FrontAngle => Front.Angle;

        internal override void Fit(Twist2D motion) => FitRearAxle(RearLeft, RearRight, motion);
    }
}
