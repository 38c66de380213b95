namespace Ackermann.Firmware
{
    /// <summary>Ackermann, transition, crab, transition, Ackermann; and the rear axle's place in each.</summary>
    internal sealed class ModeMachine
    {
        // Of rear_centre_tolerance. Wheels that arrive at its very edge, by a pot's noise, would trip as off centre.
        private const double CentredShare = 0.9;

        public SteeringMode Mode;

        /// <summary>The mode that the axles are in, or on their way to.</summary>
        public SteeringMode Goal;

        /// <summary>Why the requested mode is not the goal.</summary>
        public Refusal Refusal;

        private readonly Axle _front;
        private readonly Axle _rear;
        private readonly Alarm _offCentreAlarm;
        private readonly Alarm _transitionAlarm;
        private SteeringMode _origin;
        private bool _hasRear;
        private double _changeSpeed;
        private double _toleranceSquared;

        public ModeMachine(Axle front, Axle rear, AlarmPanel panel)
        {
            _front = front;
            _rear = rear;
            _offCentreAlarm = new Alarm(panel);
            _transitionAlarm = new Alarm(panel);
        }

        public void Configure(ParameterSet parameters)
        {
            double tolerance = parameters[Parameter.RearCentreTolerance];
            _hasRear = parameters.IsOn(Parameter.RearSteering);
            _changeSpeed = parameters[Parameter.ModeChangeSpeed];
            _toleranceSquared = tolerance * tolerance;
            _offCentreAlarm.Configure(parameters.Ticks(Parameter.ServoTimeout) + 1);
            _transitionAlarm.Configure(parameters.Ticks(Parameter.TransitionTimeout) + 1);
            if (!_hasRear)
            {
                Mode = Goal = SteeringMode.Ackermann;
            }
        }

        /// <summary>On arming. The rear axle may be anywhere, so it counts as on its way to centre.</summary>
        public void Restart()
        {
            Refusal = Refusal.None;
            if (_hasRear)
            {
                _origin = SteeringMode.Ackermann;
                Begin(SteeringMode.Ackermann);
            }
        }

        /// <summary>Makes this mode the goal, or says why not. The speed is in m/s.</summary>
        public void Request(SteeringMode mode, double speed)
        {
            if (mode == Goal)
            {
                Refusal = Refusal.None;
            }
            else if (mode != SteeringMode.Ackermann && mode != SteeringMode.Crab)
            {
                Refusal = Refusal.UnknownMode;
            }
            else if (!_hasRear)
            {
                Refusal = Refusal.NoRearAxle;
            }
            else if (speed >= _changeSpeed && !IsWithdrawal(mode))
            {
                Refusal = Refusal.TooFastForMode;
            }
            else
            {
                Begin(mode);
            }
        }

        /// <summary>
        /// While armed, after the limiter has moved both axles and said whether their commands arrived.
        /// </summary>
        public void Update(bool haveCommandsArrived)
        {
            if (Mode == SteeringMode.Ackermann)
            {
                CheckCentre();
            }
            else if (Mode == SteeringMode.Transition && haveCommandsArrived)
            {
                CheckArrival();
            }
        }

        /// <summary>While not armed. The axles stand still, so a transition cannot be overdue.</summary>
        /// <param name="isAcknowledged">
        /// Whether the tug stands with enable low. A rear axle that is off centre may then try again, since arming
        /// starts with a transition.
        /// </param>
        public void Hold(bool isAcknowledged)
        {
            _transitionAlarm.Clear();
            if (isAcknowledged)
            {
                _offCentreAlarm.Clear();
            }
            else if (Mode == SteeringMode.Ackermann)
            {
                CheckCentre();
            }
        }

        private bool IsWithdrawal(SteeringMode mode) => Mode == SteeringMode.Transition && mode == _origin;

        private void Begin(SteeringMode goal)
        {
            Mode = SteeringMode.Transition;
            Refusal = Refusal.None;
            Goal = goal;
            _offCentreAlarm.Clear();
            _transitionAlarm.Clear();
        }

        private void CheckCentre()
        {
            double angle = _rear.Pot.Angle;
            if (angle * angle > _toleranceSquared)
            {
                _offCentreAlarm.CountBad(Fault.RearOffCentre);
            }
            else
            {
                _offCentreAlarm.CountGood();
            }
        }

        private void CheckArrival()
        {
            // A change of mode shows as a transition for at least one tick, even if the wheels need not move.
            bool isFirstTick = _transitionAlarm.Score == 0 && Goal != _origin;
            double gap = _rear.Pot.Angle - (Goal == SteeringMode.Crab ? _front.Pot.Angle : 0);
            double share = Goal == SteeringMode.Ackermann ? CentredShare : 1;
            if (isFirstTick || gap * gap > share * share * _toleranceSquared)
            {
                _transitionAlarm.CountBad(Fault.TransitionTimeout);
                return;
            }

            Mode = _origin = Goal;
            _transitionAlarm.Clear();
        }
    }
}
