namespace Ackermann.Firmware
{
    /// <summary>How the two axles work together. The numbers are those on the bus.</summary>
    public enum SteeringMode
    {
        /// <summary>The front axle steers and the rear stays straight.</summary>
        Ackermann = 0,

        /// <summary>Both axles take the same angle, so the tug moves sideways and keeps its heading.</summary>
        Crab = 1,

        /// <summary>On the way from one to the other. It is reported, and cannot be requested.</summary>
        Transition = 2,
    }
}
