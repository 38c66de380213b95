using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Closes the loop: adds to the command what a worn actuator is seen to swallow in deadband, backlash and gain. It
    /// estimates that loss from the pulses that were really sent, so a limit or an end stop cannot wind it up. It
    /// sleeps until the wheels fall short, so a healthy servo's pulses are those of the command alone.
    /// </summary>
    internal sealed class SteeringTrim
    {
        // Counts. Whole counts leave half of one, and pot noise and a gain above 1 add to that. Less would hunt.
        private const double SettledCounts = 0.8;

        // Radians. A pot's noise, on a tug whose counts are very fine.
        private const double SettledAtLeast = 0.005;

        // Wheels that are behind by less than this many seconds of their own motion are only slow.
        private const double HealthyLateness = 0.5;
        private const int MeansToWake = 3;

        // Both in rad/s. Below the first the wheels stand, and above the second their lag would pass for a loss.
        private const double StillRate = 0.02;
        private const double BriskRate = 0.15;

        // The share of the way to the estimated loss that each mean covers.
        private const double Gain = 0.6;

        // Radians a mean. The first crosses a deadband while the wheels stand; the second rides out a kerb.
        private const double LeastPush = 0.008;
        private const double LargestStep = 0.03;

        // The wheels overshoot by about two pushes before they are seen to move, so a small error gets a small push.
        private const double PushShare = 0.5;

        // Seconds of delay and lag that the steps above suit. A slower actuator gets smaller ones, or it would hunt.
        private const double BriskResponse = 0.4;

        /// <summary>Radians to add to the command.</summary>
        public double Angle;

        private readonly ServoResponse _response;
        private double _boundAtCentre;
        private double _settled;
        private double _knownDeadband;
        private double _pace;
        private int _meansShort;

        // Where the wheels last moved to, and the trim at that time.
        private double _movedTo;
        private double _whenLastMoving;

        public SteeringTrim(ServoResponse response) => _response = response;

        public void Configure(ParameterSet parameters, AxleKeys keys)
        {
            _boundAtCentre = parameters[Parameter.SteeringTrim];
            _settled = Scalar.Max(SettledAtLeast, SettledCounts * parameters[keys.Lock] / SteeringCounts.FullScale);
            _knownDeadband = parameters[keys.ActuatorDeadband];
            double response = parameters[keys.ActuatorDelay] + parameters[keys.ActuatorLag];
            _pace = BriskResponse / Scalar.Max(BriskResponse, response);
            _meansShort = _knownDeadband > _settled ? MeansToWake : 0;
            Clear();
        }

        public void Clear() => Angle = _whenLastMoving = 0;

        /// <summary>Drops what a limit holds back, so that it cannot come out when the command leaves.</summary>
        /// <param name="room">The radians that can be added to the command.</param>
        public void HoldTo(double room) => Angle = Angle * room > 0 ? Scalar.Clamp(Angle, Scalar.Abs(room)) : 0;

        /// <summary>For each new mean of the response, while armed.</summary>
        /// <param name="commanded">The command in radians.</param>
        /// <param name="sweep">How far it has moved since the mean before.</param>
        /// <param name="applied">What the limits let the last pulse add to it.</param>
        public void Update(double commanded, double sweep, double applied)
        {
            if (_meansShort < MeansToWake)
            {
                _meansShort = FallsShort(commanded) ? _meansShort + 1 : 0;
            }
            else if (_boundAtCentre > 0)
            {
                HoldTo(applied);
                double sent = Angle;
                DropVainPush(commanded);
                double gainLoss = ServoResponse.WorstGainError * Scalar.Abs(commanded);
                double step = _pace * Scalar.Clamp(FindStep(commanded, gainLoss), LargestStep);
                double next = Scalar.Clamp(Angle + step, _boundAtCentre + gainLoss);

                // The loss is that of the past, and is no reason to work against a command that has turned round.
                bool drags = sweep * next < 0 && Scalar.Abs(sweep) > BriskRate * ServoResponse.SecondsPerMean;
                Angle = !drags ? next : sent * next > 0 ? Scalar.Clamp(next, Scalar.Abs(sent)) : 0;
            }
        }

        // A servo that is faster than its model has an error too, but it is on its way to the command or there.
        private bool FallsShort(double commanded)
        {
            double allowed = _settled + (HealthyLateness * Scalar.Abs(_response.MeanRate));
            double error = _response.MeanError;
            double way = commanded - _response.MeanAngle;
            return Scalar.Abs(error) > allowed && (error > 0 ? way : -way) > _settled;
        }

        // A push that has moved nothing, as at an end stop, goes as soon as the command calls the wheels back.
        private void DropVainPush(double commanded)
        {
            double push = Angle - _whenLastMoving;
            double way = commanded - _response.MeanAngle;
            if (Scalar.Abs(_response.MeanAngle - _movedTo) > _settled)
            {
                _movedTo = _response.MeanAngle;
                _whenLastMoving = Angle;
            }
            else if (push * way < 0 && Scalar.Abs(way) > 2 * _settled && Scalar.Abs(push) > LargestStep)
            {
                Angle = _whenLastMoving;
            }
        }

        private double FindStep(double commanded, double gainLoss)
        {
            double rate = Scalar.Abs(_response.MeanRate);
            double step = Gain * (_response.MeanLoss - Angle);
            if (rate > BriskRate)
            {
                return step * Angle < 0 ? Scalar.Clamp(step, Scalar.Abs(Angle)) : 0;
            }

            // Noise can pass for slow motion, and must not stir wheels that are in place.
            double error = _response.MeanError;
            double size = Scalar.Abs(error);
            if (rate > (size > _settled ? StillRate : 2 * StillRate))
            {
                return step;
            }

            // The error is older than the command, which may have turned back since.
            if (size <= _settled || error * (commanded - _response.MeanAngle) <= 0)
            {
                return 0;
            }

            // Part of a known deadband needs no feeling for, unless the gain may have shifted it that far.
            double side = error > 0 ? 1 : -1;
            double known = _knownDeadband > 0 ? (_knownDeadband / 2) - gainLoss - (side * Angle) : 0;
            return side * Scalar.Max(Scalar.Max(side * step, known), Scalar.Min(LeastPush, PushShare * size));
        }
    }
}
