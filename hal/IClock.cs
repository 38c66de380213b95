namespace Ackermann.Hal
{
    /// <summary>Monotonic time, and the only place where the loop waits.</summary>
    public interface IClock
    {
        /// <summary>Microseconds from any origin. Only differences have meaning.</summary>
        long NowUs { get; }

        /// <summary>
        /// Returns once <see cref="NowUs"/> has reached the deadline. A board does its background work here:
        /// draining the CAN controller, feeding the serial port and collecting garbage.
        /// </summary>
        void WaitUntil(long deadlineUs);
    }
}
