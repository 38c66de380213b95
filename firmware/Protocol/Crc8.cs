namespace Ackermann.Firmware
{
    /// <summary>CRC-8 SAE J1850: polynomial 0x1D, with 0xFF as the initial value and the final mask.</summary>
    internal static class Crc8
    {
        // A CRC is linear, so over seven bytes the initial value and the final mask come to this one constant.
        private const int OfZeros = 0x0A;

        private static readonly byte[] Table = BuildTable();

        /// <summary>The CRC of bytes 0 to 6, which a frame carries in byte 7.</summary>
        public static int OfFrame(byte[] data)
        {
            // Unrolled: a loop would cost twice as much, twice a tick.
            byte[] t = Table;
            return t[t[t[t[t[t[t[data[0]] ^ data[1]] ^ data[2]] ^ data[3]] ^ data[4]] ^ data[5]] ^ data[6]] ^ OfZeros;
        }

        private static byte[] BuildTable()
        {
            var table = new byte[256];
            for (int value = 0; value < table.Length; value++)
            {
                int crc = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc & 0x80) == 0 ? crc << 1 : (crc << 1) ^ 0x11D;
                }

                table[value] = (byte)crc;
            }

            return table;
        }
    }
}
