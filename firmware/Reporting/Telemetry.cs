using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Spreads the serial port's periodic lines evenly over the ticks of each second.</summary>
    internal sealed class Telemetry
    {
        private const int TicksPerSecond = 1000000 / ControlLoop.PeriodUs;

        private readonly ISerialPort _port;
        private readonly ControllerStatus _status;
        private readonly TugLine _tugLine;
        private readonly SystemLine _systemLine;
        private readonly TelemetryLine _stepLine = new("$STEP");
        private readonly TelemetryLine _bootLine = new("$BOOT," + Controller.Version + ",1");
        private bool _isOn = true;
        private bool _isFast;
        private int _tick;

        public Telemetry(ISerialPort port, ControllerStatus status, SystemLine systemLine)
        {
            _port = port;
            _status = status;
            _tugLine = new TugLine(port, status);
            _systemLine = systemLine;
        }

        /// <summary>Tells a listener that the board has restarted, with the firmware's and the lines' version.</summary>
        public void Announce() => _bootLine.Send(_port);

        /// <summary>Fast adds a line in every tick, for timing a step of the steering.</summary>
        public void Select(bool isOn, bool isFast)
        {
            _isOn = isOn;
            _isFast = isFast;
            _tick = 0;
        }

        public void Publish(long nowUs)
        {
            if (!_isOn)
            {
                return;
            }

            int tick = _tick;
            _tick = (tick + 1) % TicksPerSecond;
            if (!_tugLine.Write(tick % TugLine.Steps, nowUs))
            {
                _systemLine.DroppedLines++;
            }

            if (tick < SystemLine.Steps && !_systemLine.Write(tick, nowUs))
            {
                _systemLine.DroppedLines++;
            }

            if (_isFast && !WriteStep(nowUs))
            {
                _systemLine.DroppedLines++;
            }
        }

        private bool WriteStep(long nowUs)
        {
            _stepLine.Prepend(_status.MeasuredRearAngle);
            _stepLine.Prepend(_status.CommandedRearAngle);
            _stepLine.Prepend(_status.MeasuredAngle);
            _stepLine.Prepend(_status.CommandedAngle);
            _stepLine.Prepend(nowUs / 1e6);
            return _stepLine.Send(_port);
        }
    }
}
