namespace Ackermann.Kinematics
{
    /// <summary>
    /// Four wheels with rollers at 45 degrees, referenced to the centre of their rectangle. Seen from above, the top
    /// rollers form an X, so the front left wheel runs backwards to move the body left.
    /// </summary>
    public sealed class MecanumDrive : WheeledDrive
    {
        private readonly Pseudoinverse _pseudoinverse;

        /// <summary>Takes the metres between the axles, and between the left and right wheels.</summary>
        /// <exception cref="System.ArgumentOutOfRangeException">A length is not finite and positive.</exception>
        public MecanumDrive(double wheelbase, double trackWidth)
        {
            double ahead = Require.Length(wheelbase, nameof(wheelbase)) / 2;
            double side = Require.Length(trackWidth, nameof(trackWidth)) / 2;
            FrontLeft = new Wheel(ahead, side, 1, -1);
            FrontRight = new Wheel(ahead, -side, 1, 1);
            RearLeft = new Wheel(-ahead, side, 1, 1);
            RearRight = new Wheel(-ahead, -side, 1, -1);
            Mount(FrontLeft, FrontRight, RearLeft, RearRight);
            _pseudoinverse = new Pseudoinverse(Wheels);
        }

        /// <summary>The front left wheel.</summary>
        public Wheel FrontLeft { get; }

        /// <summary>The front right wheel.</summary>
        public Wheel FrontRight { get; }

        /// <summary>The rear left wheel.</summary>
        public Wheel RearLeft { get; }

        /// <summary>The rear right wheel.</summary>
        public Wheel RearRight { get; }

        internal override void Fit(Twist2D motion) => _pseudoinverse.Fit(motion);
    }
}
