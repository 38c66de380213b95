using System;

namespace Ackermann.SelfCheck
{
    /// <summary>A 64 kbit SPI FRAM, which is never busy.</summary>
    internal sealed class MemoryChip
    {
        private readonly byte[] _cells = new byte[8192];
        private bool _isWritable;

        public void Exchange(byte[] sent, byte[] received)
        {
            int instruction = sent[0];
            if (instruction == 0x05)
            {
                received[1] = (byte)(_isWritable ? 2 : 0);
                return;
            }

            if (instruction == 0x03)
            {
                Array.Copy(_cells, (sent[1] << 8) | sent[2], received, 3, sent.Length - 3);
            }
            else if (instruction == 0x02 && _isWritable)
            {
                Array.Copy(sent, 3, _cells, (sent[1] << 8) | sent[2], sent.Length - 3);
            }

            _isWritable = instruction == 0x06;
        }
    }
}
