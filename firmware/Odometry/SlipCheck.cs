namespace Ackermann.Firmware
{
    /// <summary>Finds wheels that spin: their speed outruns the fastest that the tug could be going by now.</summary>
    internal sealed class SlipCheck
    {
        // How far the wheels may get ahead of the fastest tug, in metres.
        private const double LongestLead = 0.5;

        // How much faster than that tug they may stay, as a share of speed_jump_margin. Noise and a coarse signal's
        // steps are over sooner than this, and two speeds at 10 Hz are further apart.
        private const double SurplusShare = 0.6;
        private const long SurplusUs = 75000;

        private double _gainPerUs;
        private double _margin;
        private double _floor;

        // Metres a second: the last speed, and the most that the tug could then have had. Neither is below the floor.
        private double _last = double.MaxValue;
        private double _fastest = double.MaxValue;
        private double _lead;
        private bool _wasFaster;
        private long _fasterSinceUs;
        private long _timeUs;

        /// <param name="parameters">Those in force.</param>
        /// <param name="floor">The speed in m/s below which the signal may read zero.</param>
        public void Configure(ParameterSet parameters, double floor)
        {
            _gainPerUs = (parameters[Parameter.MaxAcceleration] + StandstillJudge.SlopePull) / 1e6;
            _margin = parameters[Parameter.SpeedJumpMargin];
            _floor = floor;
        }

        /// <summary>Takes a speed in m/s, without its sign. True means that the wheels spin.</summary>
        public bool Take(double speed, long timeUs)
        {
            double elapsedUs = timeUs - _timeUs;
            double gain = _gainPerUs * elapsedUs;
            double fastest = _fastest + gain;
            bool hasLeapt = speed > _last + gain + _margin;
            bool isFaster = speed > fastest + (SurplusShare * _margin);
            _fasterSinceUs = isFaster && _wasFaster ? _fasterSinceUs : timeUs;
            _wasFaster = isFaster;
            _lead = speed > fastest ? _lead + ((speed - fastest) * elapsedUs / 1e6) : 0;
            _last = speed < _floor ? _floor : speed;
            _fastest = _last < fastest ? _last : fastest;
            _timeUs = timeUs;
            return hasLeapt || timeUs - _fasterSinceUs >= SurplusUs || _lead > LongestLead;
        }
    }
}
