using nanoFramework.Hardware.Esp32;

namespace Ackermann.Hal.Drivers
{
    /// <summary>The 64-bit microsecond timer. The system tick moves in steps of 10 ms.</summary>
    internal sealed class Esp32Uptime : Uptime
    {
        public override long NowUs => (long)HighResTimer.GetCurrent();
    }
}
