namespace Ackermann.Hal
{
    /// <summary>
    /// Two independent slots of non-volatile memory, numbered 0 and 1, of at least 2,048 bytes each. A power cut while
    /// one is written may leave anything in it, but leaves the other alone. Calls may block, so no tick makes them.
    /// </summary>
    public interface IStorage
    {
        /// <summary>
        /// Fills the buffer from the start of a slot. Bytes that were never written may have any value.
        /// </summary>
        void Read(int slot, byte[] buffer);

        /// <summary>Writes the first <paramref name="count"/> bytes of the buffer to the start of a slot.</summary>
        void Write(int slot, byte[] buffer, int count);
    }
}
