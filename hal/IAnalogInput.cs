namespace Ackermann.Hal
{
    /// <summary>One channel of an analog-to-digital converter.</summary>
    public interface IAnalogInput
    {
        /// <summary>Makes one conversion and returns raw counts: 0 to 4095 on a 12-bit converter.</summary>
        int Read();
    }
}
