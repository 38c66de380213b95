using System;

namespace Ackermann.SelfCheck
{
    /// <summary>A running 64-bit FNV-1a hash. Two runs agree on it only if they agree on every bit put in.</summary>
    internal sealed class Digest
    {
        private const long Prime = 0x100000001B3;

        private long _hash = unchecked((long)0xCBF29CE484222325);

        public long Value => _hash;

        public void Add(byte[] bytes, int offset, int count)
        {
            long hash = _hash;
            for (int i = offset; i < offset + count; i++)
            {
                hash = (hash ^ bytes[i]) * Prime;
            }

            _hash = hash;
        }

        public void Add(long value)
        {
            long hash = _hash;
            for (int shift = 0; shift < 64; shift += 8)
            {
                hash = (hash ^ ((value >> shift) & 0xFF)) * Prime;
            }

            _hash = hash;
        }

        public void Add(bool value) => Add(value ? 1 : 0);

        // Processors differ in the sign and payload that they give a NaN, so all count as one.
        public void Add(double value) => Add(double.IsNaN(value) ? -1 : BitConverter.DoubleToInt64Bits(value));

        public override string ToString()
        {
            var digits = new char[16];
            for (int i = 0; i < digits.Length; i++)
            {
                digits[i] = "0123456789abcdef"[(int)(_hash >> (60 - (4 * i))) & 0xF];
            }

            return new string(digits);
        }
    }
}
