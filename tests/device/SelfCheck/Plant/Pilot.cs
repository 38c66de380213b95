using Ackermann.Firmware;
using Ackermann.Hal;
using Ackermann.Kinematics;

namespace Ackermann.SelfCheck
{
    /// <summary>The autonomy computer. It knows only what the controller sends, and obeys a stop request.</summary>
    internal sealed class Pilot
    {
        public const int CommandId = 0x0CFFA0A0;
        public const int CorrectionId = 0x10FFA1A0;

        private readonly CanFrame _frame = new();
        private readonly Bus _bus;
        private int _counter;
        private double _speed;
        private double _angle;
        private bool _seeks;
        private double _goalX;
        private double _goalY;

        public Pilot(Bus bus) => _bus = bus;

        public bool Enable { get; set; }

        public SteeringMode Mode { get; set; }

        public bool IsSilent { get; set; }

        public bool SpoilsCrc { get; set; }

        public double WantedSpeed => _bus.Status.StopRequested ? 0 : _speed;

        /// <summary>Holds a speed in m/s and an angle in radians.</summary>
        public void Hold(double speed, double angle)
        {
            _speed = speed;
            _angle = angle;
            _seeks = false;
        }

        /// <summary>Steers towards a point by the published pose, which closes the loop.</summary>
        public void Seek(double speed, double x, double y)
        {
            _speed = speed;
            _goalX = x;
            _goalY = y;
            _seeks = true;
        }

        public void Correct(Pose2D pose)
        {
            PoseFrame.Write(_frame, pose);
            _bus.Post(CorrectionId, _frame);
        }

        public void Advance()
        {
            if (_seeks)
            {
                _angle = Trig.WrapAngle(Trig.Atan2(_goalY - _bus.Y, _goalX - _bus.X) - _bus.Heading);
            }

            CommandFrame.Write(_frame, _angle, Enable, Mode, _counter++);
            _frame.Data[7] ^= (byte)(SpoilsCrc ? 1 : 0);
            if (!IsSilent)
            {
                _bus.Post(CommandId, _frame);
            }
        }
    }
}
