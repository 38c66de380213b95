namespace Ackermann.Kinematics
{
    /// <summary>Two driven wheels on one axle, referenced to its centre. It ignores a sideways command.</summary>
    public sealed class DifferentialDrive : WheeledDrive
    {
        private readonly double _trackWidth;

        /// <summary>Takes the metres between the wheels.</summary>
        /// <exception cref="System.ArgumentOutOfRangeException">The track is not finite and positive.</exception>
        public DifferentialDrive(double trackWidth)
        {
            _trackWidth = Require.Length(trackWidth, nameof(trackWidth));
            Left = new Wheel(0, trackWidth / 2);
            Right = new Wheel(0, -trackWidth / 2);
            Mount(Left, Right);
        }

        /// <summary>The left wheel.</summary>
        public Wheel Left { get; }

        /// <summary>The right wheel.</summary>
        public Wheel Right { get; }

        internal override void Command(double vx, double vy, double omega) => Follow(vx, 0, omega, 1);

        internal override void Fit(Twist2D motion) =>
            motion.Set((Left.Reading + Right.Reading) / 2, 0, (Right.Reading - Left.Reading) / _trackWidth);
    }
}
