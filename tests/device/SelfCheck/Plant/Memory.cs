using System;
using Ackermann.Hal;

namespace Ackermann.SelfCheck
{
    /// <summary>Parameter storage that outlasts a restart, and digests all that is written.</summary>
    internal sealed class Memory : IStorage
    {
        public const int SlotSize = 2048;

        private readonly byte[] _bytes = new byte[2 * SlotSize];
        private readonly Digest _digest;
        private int _lastSlot;

        public Memory(Digest digest) => _digest = digest;

        public void Read(int slot, byte[] buffer) => Array.Copy(_bytes, slot * SlotSize, buffer, 0, buffer.Length);

        public void Write(int slot, byte[] buffer, int count)
        {
            Array.Copy(buffer, 0, _bytes, slot * SlotSize, count);
            _lastSlot = slot;
            _digest.Add(slot);
            _digest.Add(buffer, 0, count);
        }

        public void DamageLastWrite() => _bytes[(_lastSlot * SlotSize) + 100] ^= 1;
    }
}
