namespace Ackermann.Firmware
{
    /// <summary>Ackermann, transition, crab, transition, Ackermann; and the rear axle's place in each.</summary>
    internal sealed class ModeMachine
    {
        // Radians, about half a count. The commands of a request that keeps moving only tend to their goal.
        private const double ArrivalGap = 0.005;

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

        /// <summary>Takes a mode other than the goal, or says why not. The speed is in m/s.</summary>
        public void Request(SteeringMode mode, double speed)
        {
            bool isWithdrawal = Mode == SteeringMode.Transition && mode == _origin;
            if (mode != SteeringMode.Ackermann && mode != SteeringMode.Crab)
            {
                Refusal = Refusal.UnknownMode;
            }
            else if (!_hasRear)
            {
                Refusal = Refusal.NoRearAxle;
            }
            else if (speed >= _changeSpeed && !isWithdrawal)
            {
                Refusal = Refusal.TooFastForMode;
            }
            else
            {
                Begin(mode);
            }
        }

        /// <summary>After the axles have moved, on a tug with a steered rear axle.</summary>
        public void Update(bool isArmed)
        {
            if (Mode == SteeringMode.Ackermann)
            {
                CheckCentre();
            }
            else if (Mode == SteeringMode.Transition)
            {
                CheckArrival(isArmed);
            }
        }

        private void Begin(SteeringMode goal)
        {
            Mode = SteeringMode.Transition;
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
            else if (_offCentreAlarm.Score != 0)
            {
                _offCentreAlarm.CountGood();
            }
        }

        private void CheckArrival(bool isArmed)
        {
            if (!isArmed)
            {
                _transitionAlarm.Clear();
                return;
            }

            double commandedGap = _rear.Commanded;
            double measuredGap = _rear.Pot.Angle;
            if (Goal == SteeringMode.Crab)
            {
                commandedGap -= _front.Commanded;
                measuredGap -= _front.Pot.Angle;
            }

            if (commandedGap * commandedGap > ArrivalGap * ArrivalGap || measuredGap * measuredGap > _toleranceSquared)
            {
                _transitionAlarm.CountBad(Fault.TransitionTimeout);
                return;
            }

            Mode = _origin = Goal;
            _transitionAlarm.Clear();
        }
    }
}
