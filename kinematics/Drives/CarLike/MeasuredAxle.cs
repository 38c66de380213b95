namespace Ackermann.Kinematics
{
    /// <summary>Where a car-like drive senses its speed. An undriven axle slips least.</summary>
    public enum MeasuredAxle
    {
        /// <summary>At the rear axle.</summary>
        Rear,

        /// <summary>At the front axle.</summary>
        Front,

        /// <summary>At both, so that slip between them shows in the residual.</summary>
        Both,
    }
}
