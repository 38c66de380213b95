using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Gives the axles their request: the command while armed, a jog while disarmed, or none.</summary>
    internal sealed class Steering
    {
        public readonly Axle Front;
        public readonly Axle Rear;
        public readonly SteeringLimiter Limiter;
        public readonly ModeMachine Modes;
        public readonly Jog Jog = new();
        public readonly TickShare Share = new();

        public bool HasRear;

        private readonly CommandDecoder _command;
        private readonly SpeedDecoder _speed;
        private readonly BackOff _frontBackOff;
        private readonly BackOff _rearBackOff;
        private bool _isArmed;
        private long _lastUs;

        public Steering(Board board, CanInput can, AlarmPanel panel)
        {
            _command = can.Command;
            _speed = can.Speed;
            Front = new Axle(board.Front, AxleKeys.Front, panel, Share);
            Rear = new Axle(board.Rear, AxleKeys.Rear, panel, Share);
            Limiter = new SteeringLimiter(Front, Rear);
            Modes = new ModeMachine(Front, Rear, panel);
            _frontBackOff = new BackOff(Front);
            _rearBackOff = new BackOff(Rear);
        }

        public bool IsPowered => Front.IsPowered || Rear.IsPowered;

        /// <summary>Whether the autonomy computer is asking to steer. A jog gives way to it.</summary>
        public bool IsClaimed => _command.IsClaiming;

        /// <summary>Whether the lock, the lateral limit or the rate keeps the command from what was asked.</summary>
        public bool IsLimited => _isArmed && Front.Commanded != _command.Angle;

        public void Configure(ParameterSet parameters)
        {
            HasRear = parameters.IsOn(Parameter.RearSteering);
            Share.Configure(HasRear);
            Jog.Configure(parameters);
            Modes.Configure(parameters);
            Front.Configure(parameters, isFitted: true);
            Rear.Configure(parameters, HasRear);
            Limiter.Configure(parameters);
            _frontBackOff.Configure(parameters);
            _rearBackOff.Configure(parameters);
        }

        public void Read(long nowUs)
        {
            if (HasRear)
            {
                Share.Begin(_speed.IsNew);
            }

            Front.Read(nowUs, _speed.Magnitude, _isArmed);
            if (HasRear)
            {
                Rear.Read(nowUs, _speed.Magnitude, _isArmed);
            }
        }

        public void Drive(Supervisor supervisor, long nowUs)
        {
            // A late tick earns no larger step.
            long elapsedUs = nowUs - _lastUs < ControlLoop.PeriodUs ? nowUs - _lastUs : ControlLoop.PeriodUs;
            _lastUs = nowUs;
            _isArmed = supervisor.State == ControllerState.Armed;
            if (_speed.IsNew)
            {
                Limiter.SetSpeed(_speed.Ceiling);
            }

            if (supervisor.HasJustArmed)
            {
                // The wheels stay where they are until the next tick.
                Engage();
                Follow(elapsedUs: 0);
            }
            else if (_isArmed)
            {
                Follow(elapsedUs);
            }
            else
            {
                Hold(supervisor, nowUs, elapsedUs);
            }
        }

        private void Engage()
        {
            Front.PowerUp();
            if (HasRear)
            {
                Rear.PowerUp();
            }

            Modes.Restart();
            CancelBackOffs();
        }

        private void Follow(long elapsedUs)
        {
            Modes.Request(_command.Mode, _speed.Ceiling);
            if (HasRear)
            {
                Modes.Update(Limiter.MoveBoth(_command.Angle, Modes.Goal == SteeringMode.Crab, elapsedUs));
                Rear.Actuate(Limiter.Limit, elapsedUs);
            }
            else
            {
                SteeringLimiter.Move(Front, _command.Angle, Limiter.Limit, elapsedUs);
            }

            Front.Actuate(Limiter.Limit, elapsedUs);
        }

        private void Hold(Supervisor supervisor, long nowUs, long elapsedUs)
        {
            bool mayMove = _speed.IsStandstill && !IsClaimed && !supervisor.IsHandingOver;
            Jog.Update(mayMove && supervisor.State == ControllerState.Disarmed, nowUs, elapsedUs);
            if (supervisor.IsHandingOver)
            {
                Front.PowerDown();
                Rear.PowerDown();
            }

            if (supervisor.IsHandingOver || Jog.IsActive)
            {
                CancelBackOffs();
            }

            // A sender that fell silent with enable high has not acknowledged the fault.
            mayMove &= !_command.Enable;
            _frontBackOff.Update(mayMove);
            if (HasRear)
            {
                _rearBackOff.Update(mayMove);
                Modes.Hold(mayMove);
            }
        }

        private void CancelBackOffs()
        {
            _frontBackOff.Cancel();
            _rearBackOff.Cancel();
        }
    }
}
