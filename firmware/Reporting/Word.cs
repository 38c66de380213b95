namespace Ackermann.Firmware
{
    /// <summary>ASCII text with its checksum, prepared at start-up so that a tick only copies it.</summary>
    internal sealed class Word
    {
        public readonly byte[] Bytes;
        public readonly int Checksum;

        public Word(string text)
        {
            Bytes = new byte[text.Length];
            for (int i = 0; i < Bytes.Length; i++)
            {
                Bytes[i] = (byte)text[i];
                Checksum ^= Bytes[i];
            }
        }
    }
}
