namespace Ackermann.SelfCheck
{
    /// <summary>Random numbers that are the same on every runtime, which System.Random's are not.</summary>
    internal sealed class Dice
    {
        private long _state = 1;

        /// <summary>A whole number from 0 to one below the limit, by Park and Miller's generator.</summary>
        public int Below(int limit)
        {
            _state = _state * 48271 % int.MaxValue;
            return (int)(_state % limit);
        }

        /// <summary>A number from -limit to limit.</summary>
        public double Within(double limit) => limit * (Below(2000001) - 1000000) / 1000000;
    }
}
