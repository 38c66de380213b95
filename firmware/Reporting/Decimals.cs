namespace Ackermann.Firmware
{
    /// <summary>The text of .000 to .999. For 5 kB, three decimals cost one copy instead of three divisions.</summary>
    internal static class Decimals
    {
        public const int Length = 4;

        public static readonly byte[] Text = new byte[1000 * Length];

        /// <summary>The exclusive or of each entry's bytes.</summary>
        public static readonly byte[] Checksums = Fill();

        private static byte[] Fill()
        {
            var checksums = new byte[1000];
            for (int value = 0, at = 0; value < 1000; value++)
            {
                checksums[value] = (byte)((Text[at++] = (byte)'.')
                    ^ (Text[at++] = (byte)('0' + (value / 100)))
                    ^ (Text[at++] = (byte)('0' + (value / 10 % 10)))
                    ^ (Text[at++] = (byte)('0' + (value % 10))));
            }

            return checksums;
        }
    }
}
