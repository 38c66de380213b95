namespace Ackermann.Kinematics
{
    /// <summary>
    /// Two front wheels that are steered apart, and two fixed rear wheels. The lock limits the angle of the axle's
    /// centre, so the inner wheel turns further, and past pi/2 once the turn centre lies inside the front track.
    /// </summary>
    public sealed class AckermannDrive : CarLikeDrive
    {
        /// <summary>Lays out the four wheels.</summary>
        /// <param name="wheelbase">Metres between the axles.</param>
        /// <param name="frontTrack">Metres between the kingpins.</param>
        /// <param name="rearTrack">Metres between the rear wheels.</param>
        /// <param name="maxSteeringAngle">The lock in radians, at most pi/2.</param>
        /// <param name="measuredAxle">Where the speed is sensed.</param>
        /// <param name="kingpinOffset">Metres from each kingpin outwards to where its tyre meets the ground.</param>
        /// <exception cref="System.ArgumentOutOfRangeException">A value is out of range.</exception>
        public AckermannDrive(
            double wheelbase,
            double frontTrack,
            double rearTrack,
            double maxSteeringAngle,
            MeasuredAxle measuredAxle,
            double kingpinOffset = 0)
            : base(wheelbase, maxSteeringAngle, 0)
        {
            Require.Length(frontTrack, nameof(frontTrack));
            Require.Length(rearTrack, nameof(rearTrack));
            Require.Within(
                kingpinOffset, -frontTrack / 2, frontTrack / 2, nameof(kingpinOffset), "half the front track at most");

            FrontLeft = new SteeredWheel(wheelbase, frontTrack / 2, kingpinOffset);
            FrontRight = new SteeredWheel(wheelbase, -frontTrack / 2, -kingpinOffset);
            RearLeft = new Wheel(0, rearTrack / 2);
            RearRight = new Wheel(0, -rearTrack / 2);
            MountAxles(measuredAxle, FrontLeft, FrontRight, RearLeft, RearRight);
        }

        /// <summary>The left steered wheel. Its position is its kingpin's.</summary>
        public SteeredWheel FrontLeft { get; }

        /// <summary>The right steered wheel. Its position is its kingpin's.</summary>
        public SteeredWheel FrontRight { get; }

        /// <summary>The left fixed wheel.</summary>
        public Wheel RearLeft { get; }

        /// <summary>The right fixed wheel.</summary>
        public Wheel RearRight { get; }

        // The mean of what each wheel implies. Angles half a turn apart give the same path, so they count as equal.
        internal override double FrontAngle
        {
            get
            {
                double left = CentreAngle(FrontLeft);
                return left + Trig.WrapAngle(2 * (CentreAngle(FrontRight) - left)) / 4;
            }
        }

        internal override void Fit(Twist2D motion)
        {
            if (FrontLeft.IsSpeedMeasured)
            {
                base.Fit(motion);
            }
            else
            {
                FitRearAxle(RearLeft, RearRight, motion);
            }
        }

        // cot(centre) = cot(wheel) + y / wheelbase, multiplied out so that nothing divides.
        private static double CentreAngle(SteeredWheel wheel) =>
            Trig.Atan2(wheel.X * wheel.PerVy, wheel.X * wheel.PerVx + wheel.Y * wheel.PerVy);
    }
}
