namespace Ackermann.Hal
{
    /// <summary>A servo pulse output. It is silent until the first <see cref="Write"/>.</summary>
    public interface IServoOutput
    {
        /// <summary>Repeats a pulse of this width, 500 to 2500 microseconds, until the next call.</summary>
        void Write(int pulseUs);

        /// <summary>Stops the pulses, until the next <see cref="Write"/>.</summary>
        void Silence();
    }
}
