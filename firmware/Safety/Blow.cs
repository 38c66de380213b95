namespace Ackermann.Firmware
{
    /// <summary>
    /// Remembers that a kerb struck the wheels, while they spring back. A side is 1 or -1, and points from the wheels
    /// to where they were sent.
    /// </summary>
    internal sealed class Blow
    {
        // The wheels spring back for 0.3 s, and their mean is later.
        private const int LastingTicks = 20;

        /// <summary>Ticks for which it still shows. Its owner counts them down.</summary>
        public int TicksLeft;

        // The angle before it and whether that was astray, and its rate in rad/s.
        private double _from;
        private bool _wasAstray;
        private double _rate;

        /// <summary>For each tick in which the wheels move as only a blow can move them.</summary>
        /// <returns>Whether it comes from the other side than one that still shows.</returns>
        public bool Strike(double angle, double rate, bool isAstray)
        {
            bool isFromOtherSide = TicksLeft != 0 && rate * _rate < 0;

            // Wheels may spring back as fast as they were struck, so a blow that follows closely is the same one.
            if (TicksLeft <= ServoResponse.TicksPerMean)
            {
                _wasAstray = isAstray;
                _from = angle - (rate * ServoResponse.SecondsPerRate);
            }

            _rate = rate;
            TicksLeft = LastingTicks;
            return isFromOtherSide;
        }

        /// <summary>Whether it knocked the wheels away from their command.</summary>
        public bool PushedAway(double side) => TicksLeft != 0 && side * _rate < 0;

        /// <summary>Struck wheels go back to within a margin of where they were. A runaway goes beyond.</summary>
        public bool MayBeSpringingBack(double side, double angle, double margin)
            => TicksLeft != 0 && side * (_from - angle) <= margin;

        /// <summary>Radians of an error that it hides by knocking the wheels towards their command.</summary>
        /// <param name="side">The error's.</param>
        /// <param name="angle">The measured angle.</param>
        /// <param name="movesOn">Whether the wheels go on towards the command, as ones that have come free do.</param>
        public double Hides(double side, double angle, bool movesOn)
            => _wasAstray && TicksLeft != 0 && side * _rate > 0 && (TicksLeft == LastingTicks || !movesOn)
                ? side * (angle - _from)
                : 0;
    }
}
