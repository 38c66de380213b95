using System;
using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>The steering and odometry controller. After start-up it allocates nothing, and never throws.</summary>
    public sealed class Controller
    {
        private const long ReopenIntervalUs = 1000000;

        internal readonly LoopHealth Health;
        internal readonly CanInput Can;

        private readonly long _originUs;
        private readonly Settings _settings;
        private readonly Steering _steering;
        private readonly Odometry _odometry;
        private readonly Supervisor _supervisor;
        private readonly CanReporter _reporter;
        private readonly Telemetry _telemetry;
        private readonly SerialConsole _console;
        private readonly IDigitalOutput _heartbeat;

        // Every stage counts microseconds from start-up, so the clock's origin and its wrap do not matter.
        private long _nowUs;
        private long _reopenAtUs;

        /// <summary>Loads the stored parameters and joins the bus. The servos stay silent.</summary>
        public Controller(Board board)
        {
            var alarms = new AlarmPanel();
            _originUs = board.Clock.NowUs;
            _heartbeat = board.Heartbeat;
            Health = new LoopHealth(alarms);
            _settings = new Settings(board.Storage, Health);
            Can = new CanInput(board.Can, _originUs, alarms);
            _steering = new Steering(board, Can, alarms);
            _odometry = new Odometry(_settings.Active, Can, _steering);
            _supervisor = new Supervisor(alarms, new ArmingChecks(_settings, Can, _steering, Health), Can, _steering);
            _reporter = new CanReporter(board.Can, _supervisor, _steering, _odometry);
            Status = new ControllerStatus(_supervisor, Can.Speed, _steering, _odometry);
            var systemLine = new SystemLine(board.Serial, Status, Health, Can, _reporter);
            _telemetry = new Telemetry(board.Serial, Status, systemLine);

            var reply = new Reply(board.Serial);
            var gate = new ConsoleGate(reply, _supervisor, Can.Speed, _steering);
            var parameters = new ParameterCommands(reply, gate, _settings);
            var statusReport = new StatusReport(reply, Status, _steering, _settings, Health);
            _console = new SerialConsole(
                new LineReader(board.Serial),
                reply,
                new ReportCommands(reply, statusReport, _supervisor.Log),
                parameters,
                new SteeringCommands(reply, gate, _steering, _settings, parameters),
                new OutputCommands(reply, Status, _odometry, _telemetry));

            Configure();
            OpenBus();
            try
            {
                _telemetry.Announce();
            }
            catch (Exception exception)
            {
                Contain(exception);
            }
        }

        /// <summary>The firmware's version.</summary>
        public static string Version { get; } = "0.1.0";

        /// <summary>What the controller knows and does.</summary>
        public ControllerStatus Status { get; }

        /// <summary>Runs one 20 ms tick.</summary>
        /// <param name="nowUs">The board clock's present reading.</param>
        public void Tick(long nowUs)
        {
            nowUs -= _originUs;
            _nowUs = nowUs;
            bool isHealthy = true;
            try
            {
                Can.Read(nowUs);
                _steering.Read(nowUs);
                _odometry.Advance(nowUs);
                _supervisor.Update(nowUs);
                _steering.Drive(_supervisor.State, nowUs);
            }
            catch (Exception exception)
            {
                isHealthy = Contain(exception);
                _odometry.Degrade();
            }

            // Each output is guarded alone, so that one that still works can tell of the others.
            try
            {
                if (!Can.IsOpen)
                {
                    isHealthy = false;
                }
                else
                {
                    // A stop request that cannot reach the bus is left to the watchdog relay.
                    _reporter.Publish(nowUs);
                    if (_supervisor.StopRequested && IsBusInDoubt())
                    {
                        isHealthy = false;
                    }
                }
            }
            catch (Exception exception)
            {
                isHealthy = Contain(exception);
            }

            try
            {
                _telemetry.Publish(nowUs);
                if (isHealthy)
                {
                    _heartbeat.Toggle();
                    if (Health.ExceptionAlarm.Score != 0)
                    {
                        Health.ExceptionAlarm.CountGood();
                    }
                }
            }
            catch (Exception exception)
            {
                Contain(exception);
            }
        }

        /// <summary>Between ticks: handles at most one line of the console, and what that line changes.</summary>
        /// <returns>
        /// True after work that may outlast a period, such as a save. That is done only while the controller is not
        /// armed, and is no overrun.
        /// </returns>
        public bool Service()
        {
            try
            {
                _console.Poll(_nowUs);
                if (_settings.HasChanged)
                {
                    Configure();
                }
            }
            catch (Exception exception)
            {
                Contain(exception);
            }

            if (!Can.IsOpen && _nowUs >= _reopenAtUs)
            {
                OpenBus();
                return true;
            }

            bool wasBusy = _settings.WasBusy;
            _settings.WasBusy = false;
            return wasBusy;
        }

        private bool IsBusInDoubt() => _nowUs < _reporter.InDoubtUntilUs || Can.BusOffAlarm.Score != 0;

        private void Configure()
        {
            ParameterSet parameters = _settings.Active;
            Can.Configure(parameters, _settings.BusHasChanged);
            _reporter.Configure(parameters);
            _odometry.Reckoner.Configure(parameters);
            Health.Configure(parameters);
            _steering.Configure(parameters);

            // Cleared last: if a driver threw, the next pass tries again before the fault can clear.
            _settings.HasChanged = false;
            _settings.BusHasChanged = false;
            _reopenAtUs = _nowUs;
        }

        // A missing CAN controller is a refusal and no fault, so that the console can still set the board up.
        internal void OpenBus()
        {
            _reopenAtUs = _nowUs + ReopenIntervalUs;
            try
            {
                Can.Open();
            }
            catch (Exception exception)
            {
                Health.LastException = exception;
            }
        }

        // Returns false: the tick is not healthy.
        private bool Contain(Exception exception)
        {
            Health.CountException(exception);
            _supervisor.Trip(Health.ExceptionAlarm, _nowUs);
            return false;
        }
    }
}
