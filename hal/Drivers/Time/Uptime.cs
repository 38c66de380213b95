namespace Ackermann.Hal.Drivers
{
    /// <summary>A board's finest monotonic counter.</summary>
    internal abstract class Uptime
    {
        public abstract long NowUs { get; }

        /// <summary>Spins, because Thread.Sleep wakes up to 1 ms late on STM32 and up to 10 ms late on ESP32.</summary>
        public void SpinUntil(long timeUs)
        {
            while (NowUs < timeUs)
            {
            }
        }

        /// <summary>Waits 2 ms, which is more than 1 ms even on a counter that moves in whole milliseconds.</summary>
        public void Pause() => SpinUntil(NowUs + 2000);
    }
}
