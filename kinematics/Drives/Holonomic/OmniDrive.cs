namespace Ackermann.Kinematics
{
    /// <summary>Three or more omni wheels, anywhere on the body. From four on, the residual shows slip.</summary>
    public sealed class OmniDrive : WheeledDrive
    {
        private readonly Pseudoinverse _pseudoinverse;

        /// <summary>Takes the wheels, which the caller keeps by name.</summary>
        /// <exception cref="System.ArgumentException">The wheels cannot drive every motion.</exception>
        public OmniDrive(params OmniWheel[] wheels)
        {
            Mount(WheelLayout.CheckedCopy(wheels, 3, nameof(wheels)));
            _pseudoinverse = new Pseudoinverse(Wheels);
            VxPerOmega = _pseudoinverse.VxPerOmega;
            VyPerOmega = _pseudoinverse.VyPerOmega;
        }

        /// <summary>
        /// Spaces wheels evenly, counter-clockwise around the reference point. Positive speeds turn the body clockwise.
        /// </summary>
        /// <param name="wheelCount">From 3 to 64.</param>
        /// <param name="radius">Metres from the reference point to each wheel.</param>
        /// <param name="firstWheelAngle">Where wheel 0 sits, in radians counter-clockwise from forward.</param>
        /// <exception cref="System.ArgumentOutOfRangeException">A value is out of range.</exception>
        public static OmniDrive CreateRing(int wheelCount, double radius, double firstWheelAngle)
        {
            Require.Within(wheelCount, 3, 64, nameof(wheelCount), "from 3 to 64 wheels");
            Require.Length(radius, nameof(radius));
            double first = Trig.WrapAngle(Require.Angle(firstWheelAngle, nameof(firstWheelAngle)));

            var wheels = new OmniWheel[wheelCount];
            for (int i = 0; i < wheelCount; i++)
            {
                double angle = first + 2 * Trig.Pi * i / wheelCount;
                wheels[i] = new OmniWheel(radius * Trig.Cos(angle), radius * Trig.Sin(angle), angle - Trig.HalfPi);
            }

            return new OmniDrive(wheels);
        }

        internal override void Fit(Twist2D motion) => _pseudoinverse.Fit(motion);
    }
}
