using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Finds wheels that do not follow their servo's command, and wheels that run away from it.</summary>
    internal sealed class ServoMonitor
    {
        /// <summary>Rad/s from which wheels that leave their command may be running away.</summary>
        public const double RunawayRate = 0.2;

        // A kerb pushes the wheels aside for at most 0.15 s, and they then come back. A runaway goes on.
        private const int RunawayTicks = 11;

        // Errors up to this share of the tolerance are not looked at, which keeps a healthy tick short.
        private const double QuietShare = 0.05;

        // An end stop may lie this far out, as a share of the lock.
        private const double EndStopShare = 0.8;

        public readonly Alarm Alarm;

        private readonly ServoResponse _response;
        private readonly Blow _blow = new();
        private readonly WearExcuse _wear;
        private readonly Fault _fault;
        private double _tolerance;
        private double _quietSquared;
        private double _blowRateSquared;
        private double _endStop;
        private bool _hasTrim;
        private int _ticksFleeing;

        public ServoMonitor(ServoResponse response, AlarmPanel panel, Fault fault)
        {
            Alarm = new Alarm(panel);
            _response = response;
            _wear = new WearExcuse(response, _blow);
            _fault = fault;
        }

        public void Configure(ParameterSet parameters, AxleKeys keys)
        {
            _tolerance = parameters[Parameter.ServoTolerance];
            _quietSquared = QuietShare * _tolerance * QuietShare * _tolerance;

            // Wheels that move at over twice their top rate were struck.
            _blowRateSquared = 4 * parameters[keys.ActuatorRate] * parameters[keys.ActuatorRate];
            _endStop = EndStopShare * parameters[keys.Lock];
            _hasTrim = parameters.IsOn(Parameter.SteeringTrim);
            _wear.Configure(parameters, keys);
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
                // A second kerb, from the other side, does not carry on the first one's rebound.
                _ticksFleeing = _blow.Strike(pot.Angle, rate, isAstray: Alarm.Score != 0) ? 0 : _ticksFleeing;
            }
            else if (_blow.TicksLeft != 0)
            {
                _blow.TicksLeft--;
            }

            double error = _response.Error;
            if (error * error > _quietSquared && pot.IsGood)
            {
                return true;
            }

            _wear.Gap = _wear.Excused = 0;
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
            double excused = _wear.Update(side, gap, gainLoss, speed, cannotTrim);

            // A blow does not mend wheels that were astray.
            double rate = side * _response.Rate;
            double hidden = Alarm.Score != 0 ? _blow.Hides(side, angle, rate >= ServoResponse.PlainRate) : 0;

            // Wheels that are far out have no reason to go further, least of all if a kerb has put them there.
            bool isFar = gap > _tolerance && gap > gainLoss;
            bool flees = isFar
                ? rate < (_blow.PushedAway(side) ? -ServoResponse.SlowestRate : -RunawayRate)
                : rate < -RunawayRate && OutrunsItsCommand(side, gap);
            _ticksFleeing = flees ? _ticksFleeing + 1 : _ticksFleeing / 2;
            if (_ticksFleeing >= RunawayTicks && isFar && !_blow.MayBeSpringingBack(side, angle, _tolerance / 2))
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

        private bool OutrunsItsCommand(double side, double gap)
        {
            // Wheels that are only ahead of a healthy actuator's are not fleeing, until they pass the command too.
            bool isPastCommand = gap > 0 && side * _response.WayLeft < 0;
            double dueRate = side * _response.HealthyRate;
            dueRate = isPastCommand ? Scalar.Max(dueRate, side * _response.CommandRate) : dueRate;
            return dueRate - (side * _response.Rate) > RunawayRate;
        }
    }
}
