using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>The 10 Hz line of state, speed, steering and pose. One tick takes a snapshot, and five format it.</summary>
    internal sealed class TugLine
    {
        public const int Steps = 5;

        private readonly TelemetryLine _line = new("$TUG");
        private readonly Word[] _states = new Word[(int)ControllerState.Fault + 1];
        private readonly Word[] _modes = new Word[(int)SteeringMode.Transition + 1];
        private readonly Word[] _faults = new Word[(int)Fault.Exception + 1];
        private readonly Word[] _flags = { new(","), new(",stop"), new(",degraded"), new(",stop+degraded") };
        private readonly ISerialPort _port;
        private readonly ControllerStatus _status;

        private long _timeUs;
        private ControllerState _state;
        private SteeringMode _mode;
        private Fault _fault;
        private int _flag;
        private double _speed;
        private double _commanded;
        private double _measured;
        private double _rear;
        private double _x;
        private double _y;

        public TugLine(ISerialPort port, ControllerStatus status)
        {
            _port = port;
            _status = status;
            for (int i = 0; i < _states.Length; i++)
            {
                _states[i] = new Word("," + Names.Of((ControllerState)i));
            }

            for (int i = 0; i < _modes.Length; i++)
            {
                _modes[i] = new Word("," + Names.Of((SteeringMode)i));
            }

            for (int i = 0; i < _faults.Length; i++)
            {
                _faults[i] = new Word("," + Names.Of((Fault)i));
            }
        }

        /// <summary>Does one step, from 0. False means that the line was dropped.</summary>
        public bool Write(int step, long nowUs)
        {
            TelemetryLine line = _line;
            switch (step)
            {
                case 0:
                    TakeSnapshot(nowUs);
                    line.Clear();
                    line.Prepend(_status.Pose.Heading);
                    return true;
                case 1:
                    line.Prepend(_y);
                    line.Prepend(_x);
                    return true;
                case 2:
                    line.Prepend(_rear);
                    line.Prepend(_measured);
                    line.Prepend(_commanded);
                    return true;
                case 3:
                    line.Prepend(_speed);
                    line.Prepend(_flags[_flag]);
                    line.Prepend(_faults[(int)_fault]);
                    line.Prepend(_modes[(int)_mode]);
                    line.Prepend(_states[(int)_state]);
                    return true;
                default:
                    line.Prepend(_timeUs / 1e6);
                    return line.Send(_port);
            }
        }

        private void TakeSnapshot(long nowUs)
        {
            ControllerStatus status = _status;
            _timeUs = nowUs;
            _state = status.State;
            _mode = status.Mode;
            _fault = status.Fault;
            _flag = (status.StopRequested ? 1 : 0) | (status.PoseDegraded ? 2 : 0);
            _speed = status.MeasuredSpeed;
            _commanded = status.CommandedAngle;
            _measured = status.MeasuredAngle;
            _rear = status.MeasuredRearAngle;
            _x = status.Pose.X;
            _y = status.Pose.Y;
        }
    }
}
