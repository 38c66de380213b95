namespace Ackermann.Hal
{
    /// <summary>A byte stream to a terminal. Reading and writing never wait.</summary>
    public interface ISerialPort
    {
        /// <summary>Moves waiting bytes to the start of the buffer, as many as fit, and returns how many.</summary>
        int Read(byte[] buffer);

        /// <summary>
        /// Queues all of the bytes, at most 256, or none of them. False means that there was no room.
        /// </summary>
        bool TryWrite(byte[] buffer, int offset, int count);
    }
}
