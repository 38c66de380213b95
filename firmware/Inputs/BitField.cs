using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Up to 32 bits of a CAN frame, located as a DBC file does it.</summary>
    internal sealed class BitField
    {
        /// <summary>What a frame too short for the field gives.</summary>
        public const long Absent = -1;

        private int _mostSignificantByte;
        private int _leastSignificantByte;
        private int _byteStep;
        private int _bytesNeeded;
        private int _shift;
        private long _mask;

        public void Configure(int startBit, int length, bool bigEndian)
        {
            // A big-endian field starts at its top bit. With each byte's bits mirrored it is contiguous too.
            int first = bigEndian ? startBit ^ 7 : startBit;
            int last = first + length - 1;
            _mostSignificantByte = (bigEndian ? first : last) >> 3;
            _leastSignificantByte = (bigEndian ? last : first) >> 3;
            _byteStep = bigEndian ? 1 : -1;
            _bytesNeeded = (last >> 3) + 1;
            _shift = (bigEndian ? last ^ 7 : first) & 7;
            _mask = (1L << length) - 1;
        }

        /// <summary>The field as an unsigned number, or <see cref="Absent"/>.</summary>
        public long Read(CanFrame frame)
        {
            if (frame.Length < _bytesNeeded)
            {
                return Absent;
            }

            int index = _mostSignificantByte;
            long bits = frame.Data[index];
            while (index != _leastSignificantByte)
            {
                bits = (bits << 8) | frame.Data[index += _byteStep];
            }

            return (bits >> _shift) & _mask;
        }
    }
}
