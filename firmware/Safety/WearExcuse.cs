using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Says how much of a servo's error wear explains. Wheels earn an excuse only by moving well: for a wrong gain, and
    /// for what they lose while they scrub. Wheels that stop dead have earned none, if a trim could have moved them.
    /// </summary>
    internal sealed class WearExcuse
    {
        /// <summary>Below this many m/s the tyres scrub as they are steered. J1939's usual floor is 2 km/h.</summary>
        public const double ScrubbingSpeed = 0.6;

        private const double PlainRate = ServoResponse.PlainRate;
        private const double SlowestRate = ServoResponse.SlowestRate;

        // Under way, wheels keep up at this share of a healthy actuator's rate, and catch up at this share of its best.
        private const double KeepingUpShare = 0.8;

        // Scrubbing wheels falter if their mean rate is under this share of the least that is asked of them at rest.
        private const double FalteringShare = 2.0 / 3;

        // Rad/s. Slower wheels need over a quarter of a second to cross a worn valve's deadband and a linkage's play.
        private const double CrawlingRate = 0.3;

        // Radians a tick by which wheels that no longer keep up lose their excuse.
        private const double Fading = 0.01;

        /// <summary>Radians between the wheels and where they were sent. Zero it when the error has gone.</summary>
        public double Gap;

        /// <summary>How much of that they have earned an excuse for. Zero it too.</summary>
        public double Excused;

        private readonly ServoResponse _response;
        private readonly Blow _blow;
        private double _restRate;
        private double _fullRate;

        public WearExcuse(ServoResponse response, Blow blow)
        {
            _response = response;
            _blow = blow;
        }

        public void Configure(ParameterSet parameters, AxleKeys keys)
        {
            _restRate = parameters[Parameter.ActuatorRestShare] * parameters[keys.ActuatorRate];
            _fullRate = KeepingUpShare * parameters[keys.ActuatorRate];
        }

        /// <summary>For each tick with an error. Returns the radians of it that are forgiven now.</summary>
        /// <param name="side">1 or -1: the way that closes the error.</param>
        /// <param name="gap">The present <see cref="Gap"/>.</param>
        /// <param name="gainLoss">The most radians that a wrong gain costs at this angle.</param>
        /// <param name="speed">The tug's, in m/s without a sign.</param>
        /// <param name="cannotTrim">Whether no trim can make up for that gain.</param>
        public double Update(double side, double gap, double gainLoss, double speed, bool cannotTrim)
        {
            // The mean is late, but a single rate is too noisy to show slow wheels.
            double rate = side * _response.Rate;
            double meanRate = side * _response.MeanRate;
            double bestRate = rate > meanRate ? rate : meanRate;
            double keepingUp = KeepingUpShare * side * _response.HealthyRate;
            bool movesWell;
            bool doesItsBest;
            double change;
            if (speed >= ScrubbingSpeed)
            {
                movesWell = rate > keepingUp && rate > PlainRate && rate > _restRate;
                doesItsBest = movesWell && bestRate > _fullRate;
                change = bestRate < CrawlingRate ? -Fading : 0;
            }
            else if (_restRate == 0)
            {
                movesWell = doesItsBest = bestRate > -ServoMonitor.RunawayRate;
                change = doesItsBest || _blow.TicksLeft != 0 ? gap - Gap : -Fading;
            }
            else
            {
                // Tyres scrub less as the tug gains speed. To spring back from a blow is no effort.
                movesWell = (rate > PlainRate && rate > _restRate) || (meanRate > SlowestRate && meanRate > _restRate);
                doesItsBest = movesWell && bestRate * ScrubbingSpeed > _fullRate * speed && !_blow.PushedAway(side);

                // Wheels that falter far below their rate at rest are held back by something else, unless it is a kerb.
                change = doesItsBest || _blow.TicksLeft != 0 ? gap - Gap
                    : meanRate < FalteringShare * _restRate ? -Excused
                    : -Fading;
                if (movesWell && bestRate < CrawlingRate)
                {
                    // So slow a ram is long in taking up its play. The wheels earn back what they lost meanwhile.
                    change += Fading;
                }
            }

            // Wheels that follow a slow command need be no faster than that.
            bool mayBeGain = movesWell || cannotTrim
                || (rate > SlowestRate && meanRate > SlowestRate && rate > keepingUp && meanRate > keepingUp);
            double forGain = mayBeGain ? gainLoss : Scalar.Min(Excused, gainLoss);
            Excused = Scalar.Max(0, Scalar.Min(gap, Scalar.Max(forGain, Excused + change)));
            Gap = gap;

            // What was lost in scrubbing is forgiven only while the wheels are making it up.
            return doesItsBest ? Excused : Scalar.Min(Excused, gainLoss);
        }
    }
}
