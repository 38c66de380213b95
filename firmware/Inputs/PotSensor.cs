using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Reads a steering pot through its calibration curve. A bad sample holds the last good angle.</summary>
    internal sealed class PotSensor
    {
        // Radians past the lock that play in the linkage can explain.
        private const double RangeMargin = 0.1;

        // So long ago that the first sample is no jump.
        private const long NeverUs = -1000000000;

        public readonly Alarm Alarm;

        /// <summary>The last sample in ADC counts, good or bad.</summary>
        public int Raw;

        /// <summary>The last good angle in radians; positive is left.</summary>
        public double Angle;

        /// <summary>Whether there is an angle, and the alarm is not raised.</summary>
        public bool IsGood;

        public bool IsCalibrated;

        private readonly IAnalogInput _input;
        private readonly int _faultShift;
        private readonly int[] _raws = new int[AxleKeys.MaxPotPoints];
        private readonly double[] _angles = new double[AxleKeys.MaxPotPoints];
        private int _points;
        private int _lowestRaw;
        private int _highestRaw;
        private double _rangeSquared;
        private double _jumpMargin;
        private double _jumpPerUs;
        private long _goodAtUs;

        // The straight piece of the curve that held the last sample, and most likely holds the next.
        private int _pieceStart;
        private int _pieceEnd;
        private double _slope;
        private double _intercept;

        /// <param name="input">The pot's channel.</param>
        /// <param name="panel">Receives the alarm.</param>
        /// <param name="openFault">This axle's open-circuit fault, which its other pot faults follow.</param>
        public PotSensor(IAnalogInput input, AlarmPanel panel, Fault openFault)
        {
            _input = input;
            _faultShift = openFault - Fault.PotOpen;
            Alarm = new Alarm(panel);
        }

        public void Configure(ParameterSet parameters, AxleKeys keys)
        {
            _points = parameters.Whole(keys.PotPoints);
            for (int point = 0; point < _points; point++)
            {
                _raws[point] = parameters.Whole(keys.PotRaw(point));
                _angles[point] = parameters[keys.PotAngle(point)];
            }

            double range = parameters[keys.Lock] + RangeMargin;
            _rangeSquared = range * range;
            _lowestRaw = parameters.Whole(Parameter.PotMin);
            _highestRaw = parameters.Whole(Parameter.PotMax);
            _jumpMargin = parameters[Parameter.PotJumpMargin];
            _jumpPerUs = parameters[keys.ActuatorRate] / 1e6;
            _goodAtUs = NeverUs;
            _pieceStart = int.MaxValue;
            _pieceEnd = int.MinValue;
            IsCalibrated = _points >= AxleKeys.MinPotPoints;
            IsGood = false;
            Angle = 0;
            Alarm.Configure(parameters.Ticks(Parameter.PotTimeout) + 1);
        }

        public void Read(long nowUs)
        {
            int raw = Raw = _input.Read();
            if ((raw < _pieceStart || raw > _pieceEnd) && !FindPiece(raw))
            {
                return;
            }

            double angle = _intercept + (_slope * raw);
            double change = angle - Angle;
            double allowance = _jumpMargin + (_jumpPerUs * (nowUs - _goodAtUs));
            if (change * change > allowance * allowance)
            {
                Reject(Fault.PotJump);
                return;
            }

            if (angle * angle > _rangeSquared)
            {
                Reject(Fault.PotRange);
                return;
            }

            Angle = angle;
            _goodAtUs = nowUs;
            if (Alarm.Score != 0)
            {
                Alarm.CountGood();
            }

            IsGood = Alarm.Cause == Fault.None;
        }

        // The first and last pieces reach out to the electrical limits.
        private bool FindPiece(int raw)
        {
            if (raw < _lowestRaw || raw > _highestRaw)
            {
                Reject(raw < _lowestRaw ? Fault.PotOpen : Fault.PotShort);
                return false;
            }

            if (!IsCalibrated)
            {
                return false;
            }

            int end = 1;
            while (end < _points - 1 && raw > _raws[end])
            {
                end++;
            }

            // The parameter rules keep the readings rising, so the divisor is not zero.
            int start = end - 1;
            _slope = (_angles[end] - _angles[start]) / (_raws[end] - _raws[start]);
            _intercept = _angles[start] - (_slope * _raws[start]);
            _pieceStart = start == 0 ? _lowestRaw : _raws[start];
            _pieceEnd = end == _points - 1 ? _highestRaw : _raws[end];
            return true;
        }

        private void Reject(Fault cause)
        {
            Alarm.CountBad(cause + _faultShift);
            IsGood &= Alarm.Cause == Fault.None;
        }
    }
}
