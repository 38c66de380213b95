namespace Ackermann.Firmware
{
    /// <summary>Decides whether the console may change anything, and answers with the reason when not.</summary>
    internal sealed class ConsoleGate
    {
        private static readonly string Armed = "the controller is armed; drop enable first";
        private static readonly string Faulted = "a fault is latched; clear its cause and drop enable, or restart";
        private static readonly string Jogging = "wait for the jog to end";
        private static readonly string Moving = "the tug is moving";
        private static readonly string NoSpeed = "there is no fresh speed to show that the tug stands still";

        private readonly Reply _reply;
        private readonly Supervisor _supervisor;
        private readonly SpeedDecoder _speed;
        private readonly Steering _steering;

        public ConsoleGate(Reply reply, Supervisor supervisor, SpeedDecoder speed, Steering steering)
        {
            _reply = reply;
            _supervisor = supervisor;
            _speed = speed;
            _steering = steering;
        }

        /// <summary>Needs no fresh speed, since a new board must first be told where to find one.</summary>
        public bool AllowsChange()
        {
            if (_supervisor.State != ControllerState.Disarmed)
            {
                return Refuse(_supervisor.State == ControllerState.Armed ? Armed : Faulted);
            }

            // A wrong speed signal can read as motion. With the servos silent, unplugging the bus lets it be undone.
            bool isMoot = _speed.Alarm.Cause == Fault.SpeedTimeout && !_steering.IsPowered;
            return !_speed.MayBeMoving || isMoot || Refuse(Moving);
        }

        /// <summary>The list of parameters takes seconds, in which nobody could stop a jog.</summary>
        public bool AllowsListing() => !_steering.Jog.IsActive || Refuse(Jogging);

        public bool AllowsMovement() => AllowsChange() && (_speed.IsStandstill || Refuse(NoSpeed));

        private bool Refuse(string reason)
        {
            _reply.Error(reason);
            return false;
        }
    }
}
