using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Finds wheels that do not follow their servo's command, and wheels that run away from it.</summary>
    internal sealed class ServoMonitor
    {
        /// <summary>Below this many m/s the tyres scrub as they are steered. J1939's usual floor is 2 km/h.</summary>
        public const double ScrubbingSpeed = 0.6;

        // A kerb pushes the wheels aside for at most 0.15 s, and they then come back. A runaway goes on.
        private const int RunawayTicks = 11;
        private const double RunawayRate = 0.2;

        // Wheels that move at over twice their top rate were struck. They spring back for 0.3 s, and the mean is later.
        private const int StruckTicks = 20;

        // Errors up to this share of the tolerance are not looked at, which keeps a healthy tick short.
        private const double QuietShare = 0.05;

        // Under way, wheels keep up at this share of a healthy actuator's rate, and catch up at this share of its best.
        private const double KeepingUpShare = 0.8;

        // Scrubbing wheels falter if their mean rate is under this share of the least that is asked of them at rest.
        private const double FalteringShare = 2.0 / 3;

        // Both in rad/s. Slower wheels cannot be told from wheels that stand, by one rate and by a mean.
        private const double PlainRate = 0.1;
        private const double SlowestRate = 0.03;

        // Rad/s. Slower wheels need over a quarter of a second to cross a worn valve's deadband and a linkage's play.
        private const double CrawlingRate = 0.3;

        // Radians a tick by which wheels that no longer keep up lose their excuse.
        private const double Fading = 0.01;

        // An end stop may lie this far out, as a share of the lock.
        private const double EndStopShare = 0.8;

        public readonly Alarm Alarm;

        private readonly ServoResponse _response;
        private readonly Fault _fault;
        private double _tolerance;
        private double _quietSquared;
        private double _restRate;
        private double _fullRate;
        private double _blowRateSquared;
        private double _endStop;
        private bool _hasTrim;
        private int _ticksFleeing;

        // Ticks for which a blow still shows, the angle before it, and its rate in rad/s.
        private int _ticksStruck;
        private double _struckFrom;
        private double _blow;

        // Radians between the wheels and where they were sent, and how much of that wear explains.
        private double _gap;
        private double _excused;

        public ServoMonitor(ServoResponse response, AlarmPanel panel, Fault fault)
        {
            Alarm = new Alarm(panel);
            _response = response;
            _fault = fault;
        }

        public void Configure(ParameterSet parameters, AxleKeys keys)
        {
            _tolerance = parameters[Parameter.ServoTolerance];
            _quietSquared = QuietShare * _tolerance * QuietShare * _tolerance;
            _restRate = parameters[Parameter.ActuatorRestShare] * parameters[keys.ActuatorRate];
            _blowRateSquared = 4 * parameters[keys.ActuatorRate] * parameters[keys.ActuatorRate];
            _fullRate = KeepingUpShare * parameters[keys.ActuatorRate];
            _endStop = EndStopShare * parameters[keys.Lock];
            _hasTrim = parameters.IsOn(Parameter.SteeringTrim);
            Alarm.Configure(parameters.Ticks(Parameter.ServoTimeout) + 1);
        }

        /// <summary>Whether wheels at this angle may rest against an end stop that is short of the command.</summary>
        public bool MayBeAtEndStop(double angle) => Scalar.Abs(angle) > _endStop && _response.Error * angle > 0;

        /// <summary>In every tick. True means an error that <see cref="Judge"/> must look at.</summary>
        /// <param name="pot">The axle's pot. One that has failed is not blamed on the servo.</param>
        public bool FindsError(PotSensor pot)
        {
            double rate = _response.Rate;
            if (rate * rate > _blowRateSquared)
            {
                NoteBlow(pot.Angle, rate);
            }
            else if (_ticksStruck != 0)
            {
                _ticksStruck--;
            }

            double error = _response.Error;
            if (error * error > _quietSquared && pot.IsGood)
            {
                return true;
            }

            _gap = _excused = 0;
            _ticksFleeing = 0;
            if (Alarm.Score != 0)
            {
                Alarm.CountGood();
            }

            return false;
        }

        /// <param name="angle">The measured angle in radians.</param>
        /// <param name="speed">The tug's, in m/s without a sign.</param>
        /// <param name="isAtLimit">Whether the pulse is as wide as the limits allow, so that no trim can help.</param>
        public void Judge(double angle, double speed, bool isAtLimit)
        {
            // Every quantity here counts along the error, so a positive rate closes it.
            double error = _response.Error;
            double side = error > 0 ? 1 : -1;
            double gainLoss = ServoResponse.WorstGainError * Scalar.Abs(_response.Expected.Angle);

            // Wheels on their way to the command, or between it and the trimmed pulse, are where they were sent.
            double gap = (side * error) + Scalar.Min(0, side * _response.WayLeft)
                + Scalar.Min(0, side * _response.Trimmed);
            bool cannotTrim = !_hasTrim || (isAtLimit && side * angle > 0);
            double excused = Excuse(side, gap, gainLoss, speed, cannotTrim);
            double hidden = _ticksStruck != 0 && Alarm.Score != 0 ? HiddenByBlow(side, angle) : 0;

            // Wheels that are far out have no reason to go further, least of all if a kerb has put them there.
            bool isFar = gap > _tolerance && gap > gainLoss;
            bool flees = isFar
                ? side * _response.Rate < (_ticksStruck != 0 && side * _blow < 0 ? -SlowestRate : -RunawayRate)
                : side * _response.Rate < -RunawayRate && OutrunsItsCommand(side, gap);
            _ticksFleeing = flees ? _ticksFleeing + 1 : _ticksFleeing / 2;
            if (_ticksFleeing >= RunawayTicks && isFar && !MayBeSpringingBack(side, angle))
            {
                Alarm.Raise(_fault);
            }
            else if (gap + hidden > _tolerance + excused && !MayBeAtEndStop(angle))
            {
                Alarm.CountBad(_fault);
            }
            else if (Alarm.Score != 0)
            {
                Alarm.CountGood();
            }
        }

        private void NoteBlow(double angle, double rate)
        {
            // A second kerb, from the other side, does not carry on the first one's rebound.
            bool isFromOtherSide = _ticksStruck != 0 && rate * _blow < 0;
            _ticksFleeing = isFromOtherSide ? 0 : _ticksFleeing;
            if (isFromOtherSide || _ticksStruck <= ServoResponse.TicksPerMean)
            {
                _struckFrom = angle - (rate * ServoResponse.SecondsPerRate);
            }

            _blow = rate;
            _ticksStruck = StruckTicks;
        }

        // Struck wheels go back to where they were. A runaway goes beyond.
        private bool MayBeSpringingBack(double side, double angle)
            => _ticksStruck != 0 && side * (_struckFrom - angle) <= _tolerance / 2;

        // A blow towards the command does not mend wheels that were astray, unless they go on by themselves.
        private double HiddenByBlow(double side, double angle)
            => side * _blow > 0 && (_ticksStruck == StruckTicks || side * _response.Rate < PlainRate)
                ? side * (angle - _struckFrom)
                : 0;

        private bool OutrunsItsCommand(double side, double gap)
        {
            // Wheels that are only ahead of a healthy actuator's are not fleeing, until they pass the command too.
            bool isPastCommand = gap > 0 && side * _response.WayLeft < 0;
            double dueRate = side * _response.HealthyRate;
            dueRate = isPastCommand ? Scalar.Max(dueRate, side * _response.CommandRate) : dueRate;
            return dueRate - (side * _response.Rate) > RunawayRate;
        }

        // Radians of the gap that wear explains. Wheels earn an excuse only by moving well: for a wrong gain, and for
        // what they lose while they scrub. Wheels that stop dead have earned none, if a trim could have moved them.
        private double Excuse(double side, double gap, double gainLoss, double speed, bool cannotTrim)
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
                movesWell = doesItsBest = bestRate > -RunawayRate;
                change = doesItsBest || _ticksStruck != 0 ? gap - _gap : -Fading;
            }
            else
            {
                // Tyres scrub less as the tug gains speed.
                movesWell = (rate > PlainRate && rate > _restRate) || (meanRate > SlowestRate && meanRate > _restRate);
                doesItsBest = movesWell && bestRate * ScrubbingSpeed > _fullRate * speed;

                // Wheels that falter far below their rate at rest are held back by something else, unless it is a kerb.
                change = doesItsBest || _ticksStruck != 0 ? gap - _gap
                    : meanRate < FalteringShare * _restRate ? -_excused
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
            double forGain = mayBeGain ? gainLoss : Scalar.Min(_excused, gainLoss);
            _excused = Scalar.Max(0, Scalar.Min(gap, Scalar.Max(forGain, _excused + change)));
            _gap = gap;

            // What was lost in scrubbing is forgiven only while the wheels are making it up.
            return doesItsBest ? _excused : Scalar.Min(_excused, gainLoss);
        }
    }
}
