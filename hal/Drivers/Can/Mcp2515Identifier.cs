namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// The four registers SIDH, SIDL, EID8 and EID0, in which buffers, filters and masks hold an identifier.
    /// </summary>
    internal static class Mcp2515Identifier
    {
        /// <summary>In SIDL: the identifier has 29 bits.</summary>
        public const int Extended = 0x08;

        /// <summary>An 11-bit identifier shares its register bits with the top of a 29-bit one.</summary>
        public const int StandardShift = 18;

        public static void Write(int id, byte[] bytes, int at)
        {
            bool extended = (id & CanFrame.ExtendedFlag) != 0;
            int bits = extended ? id : id << StandardShift;
            bytes[at] = (byte)(bits >> 21);
            bytes[at + 1] = (byte)(((bits >> 13) & 0xE0) | (extended ? Extended : 0) | ((bits >> 16) & 0x03));
            bytes[at + 2] = (byte)(bits >> 8);
            bytes[at + 3] = (byte)bits;
        }

        public static int Read(byte[] bytes, int at)
        {
            int low = bytes[at + 1];
            int top = (bytes[at] << 3) | (low >> 5);
            return (low & Extended) == 0
                ? top
                : CanFrame.ExtendedFlag | (top << StandardShift) | ((low & 0x03) << 16) | (bytes[at + 2] << 8)
                    | bytes[at + 3];
        }
    }
}
