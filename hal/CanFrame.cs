namespace Ackermann.Hal
{
    /// <summary>A reusable classic CAN data frame. It has fields, since on nanoCLR a property costs a call.</summary>
#pragma warning disable CA1051
    public sealed class CanFrame
    {
        /// <summary>Set in <see cref="Id"/> for a 29-bit identifier.</summary>
        public const int ExtendedFlag = 1 << 29;

        /// <summary>The identifier, with <see cref="ExtendedFlag"/> when it has 29 bits.</summary>
        public int Id;

        /// <summary>How many bytes of <see cref="Data"/> count, 0 to 8.</summary>
        public int Length;

        /// <summary>When the driver took a received frame from the bus, on the <see cref="IClock"/>.</summary>
        public long TimeUs;

        /// <summary>The payload.</summary>
        public readonly byte[] Data = new byte[8];
    }
#pragma warning restore CA1051
}
