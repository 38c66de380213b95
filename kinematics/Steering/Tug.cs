namespace Ackermann.Kinematics
{
    /// <summary>The dimensions and limits of the airside tug.</summary>
    public static class Tug
    {
        /// <summary>Metres between the axles, as fitted to recorded drives.</summary>
        public const double Wheelbase = 3.15;

        /// <summary>Metres between the steering pivots.</summary>
        public const double TrackWidth = 1.8;

        /// <summary>The steering lock in radians (50.2 degrees).</summary>
        public const double MaxSteeringAngle = 0.8762;

        /// <summary>Overall length in metres.</summary>
        public const double BodyLength = 5.5;

        /// <summary>Overall width in metres.</summary>
        public const double BodyWidth = 2.0;

        /// <summary>Metres of body behind the rear axle, assuming equal overhangs.</summary>
        public const double RearOverhang = 1.175;

        /// <summary>Top speed in m/s (24 km/h).</summary>
        public const double MaxSpeed = 6.67;

        /// <summary>Fastest gain in speed, in m/s2.</summary>
        public const double MaxAcceleration = 1.0;

        /// <summary>Hardest braking, in m/s2.</summary>
        public const double MaxDeceleration = 2.0;

        /// <summary>Creates the tug's steering geometry.</summary>
        public static AckermannGeometry CreateGeometry() => new(Wheelbase, TrackWidth, MaxSteeringAngle);

        /// <summary>Creates the tug's swept path.</summary>
        public static SweptPath CreateSweptPath() => new(CreateGeometry(), BodyLength, BodyWidth, RearOverhang);
    }
}
