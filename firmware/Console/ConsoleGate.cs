namespace Ackermann.Firmware
{
    /// <summary>Decides whether the console may change anything, and answers with the reason when not.</summary>
    internal sealed class ConsoleGate
    {
        private static readonly string Armed = "the controller is armed; drop enable first";
        private static readonly string Faulted = "a fault is latched; clear its cause and drop enable, or restart";
        private static readonly string Moving = "the tug is moving";
        private static readonly string NoSpeed = "there is no fresh speed to show that the tug stands still";

        private readonly Reply _reply;
        private readonly Supervisor _supervisor;
        private readonly SpeedDecoder _speed;

        public ConsoleGate(Reply reply, Supervisor supervisor, SpeedDecoder speed)
        {
            _reply = reply;
            _supervisor = supervisor;
            _speed = speed;
        }

        /// <summary>Needs no fresh speed, since a new board must first be told where to find one.</summary>
        public bool AllowsChange()
        {
            if (_supervisor.State != ControllerState.Disarmed)
            {
                return Refuse(_supervisor.State == ControllerState.Armed ? Armed : Faulted);
            }

            return !_speed.MayBeMoving || Refuse(Moving);
        }

        public bool AllowsMovement() => AllowsChange() && (_speed.IsStandstill || Refuse(NoSpeed));

        private bool Refuse(string reason)
        {
            _reply.Error(reason);
            return false;
        }
    }
}
