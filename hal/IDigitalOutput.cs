namespace Ackermann.Hal
{
    /// <summary>An output pin.</summary>
    public interface IDigitalOutput
    {
        /// <summary>Inverts the pin's level.</summary>
        void Toggle();
    }
}
