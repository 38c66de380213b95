using System;

namespace Ackermann.Hal.Drivers
{
    /// <summary>The 64-bit system tick, in whole milliseconds. DateTime is no finer, and can be set.</summary>
    internal sealed class Stm32Uptime : Uptime
    {
        public override long NowUs => Environment.TickCount64 * 1000;
    }
}
