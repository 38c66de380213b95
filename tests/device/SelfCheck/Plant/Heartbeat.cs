using Ackermann.Hal;

namespace Ackermann.SelfCheck
{
    /// <summary>Digests the time of each edge on the heartbeat pin.</summary>
    internal sealed class Heartbeat : IDigitalOutput
    {
        private readonly Digest _digest;
        private readonly Clock _clock;

        public Heartbeat(Digest digest, Clock clock)
        {
            _digest = digest;
            _clock = clock;
        }

        public int Edges { get; private set; }

        public void Toggle()
        {
            Edges++;
            _digest.Add(_clock.NowUs);
        }
    }
}
