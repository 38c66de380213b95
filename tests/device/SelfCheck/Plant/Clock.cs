using Ackermann.Hal;

namespace Ackermann.SelfCheck
{
    /// <summary>Virtual time, which passes only while the loop waits.</summary>
    internal sealed class Clock : IClock
    {
        /// <summary>Starts shortly before 2^32, where a time that was cut to 32 bits would wrap.</summary>
        public long NowUs { get; private set; } = (1L << 32) - 45000000;

        /// <summary>How long after its deadline each wait returns.</summary>
        public int LatenessUs { get; set; }

        public void WaitUntil(long deadlineUs) => NowUs = deadlineUs + LatenessUs;
    }
}
