namespace Ackermann.Firmware
{
    /// <summary>
    /// The CRC-32 of zlib and Ethernet. It works in signed integers, since nanoCLR mishandles a uint's cast.
    /// </summary>
    internal static class Crc32
    {
        private const int ReflectedPolynomial = unchecked((int)0xEDB88320);

        private static readonly int[] Table = BuildTable();

        public static int Of(byte[] bytes, int count)
        {
            int[] table = Table;
            int crc = -1;
            for (int i = 0; i < count; i++)
            {
                crc = table[(crc ^ bytes[i]) & 0xFF] ^ ((crc >> 8) & 0x00FFFFFF);
            }

            return ~crc;
        }

        private static int[] BuildTable()
        {
            var table = new int[256];
            for (int value = 0; value < table.Length; value++)
            {
                int crc = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) == 0 ? 0 : ReflectedPolynomial);
                }

                table[value] = crc;
            }

            return table;
        }
    }
}
