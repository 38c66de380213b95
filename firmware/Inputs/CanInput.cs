using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Opens the bus with the filters that the decoders need, and hands each its frames.</summary>
    internal sealed class CanInput : ICanListener
    {
        // Bounds a tick's work on a flooded bus. 400 frames a second is four times what the filters normally pass.
        private const int MaxFramesPerTick = 8;

        // J1939 sends speed and gear every 100 ms.
        private const int SpeedPeriodUs = 100_000;
        private const int JitterUs = 20_000;
        private const int CloseUs = 2000;
        private const int LateCommandUs = 45_000;

        public readonly Alarm BusOffAlarm;
        public readonly SpeedDecoder Speed;
        public readonly CommandDecoder Command;
        public readonly CorrectionDecoder Correction = new();
        public readonly YawRateDecoder YawRate = new();
        public readonly AddressClaim Claim = new();

        public bool IsOpen;

        private readonly ICanController _bus;
        private readonly FilterChoice _wanted;
        private readonly long _originUs;
        private int _busRevision;
        private int _bitRate;
        private int _crystalHz;
        private bool _hasInterrupt;
        private bool _hasOtherSenders;
        private bool _hasGyro;
        private long _gearUs;
        private int _outages;
        private bool _hadOutage;

        /// <param name="bus">The vehicle's bus.</param>
        /// <param name="originUs">The clock's reading at start-up, from which every stage counts time.</param>
        /// <param name="sent">The statuses that a command may echo.</param>
        /// <param name="panel">Receives the alarms.</param>
        public CanInput(ICanBus bus, long originUs, SentStatuses sent, AlarmPanel panel)
        {
            _bus = PlainCanBus.Adapt(bus);
            _originUs = originUs;
            BusOffAlarm = new Alarm(panel);
            Speed = new SpeedDecoder(panel);
            Command = new CommandDecoder(sent, panel);
            _wanted = new FilterChoice(_bus.MaxFilters, Speed, YawRate, Claim);
            _bus.SetListener(this);
        }

        /// <summary>The driver's count of lost frames.</summary>
        public int Overflows => _bus.Overflows;

        public int Withdrawals => _bus.Withdrawals;

        /// <summary>Takes new parameters. If they change the bus's, it must be opened again.</summary>
        public void Configure(Settings settings)
        {
            ParameterSet parameters = settings.Active;
            Speed.Configure(parameters);
            Command.Configure(parameters);
            YawRate.Configure(parameters);
            if (settings.BusRevision == _busRevision)
            {
                return;
            }

            _bitRate = parameters.Whole(Parameter.CanBitRate);
            _crystalHz = parameters.Whole(Parameter.CanCrystalMHz) * 1_000_000;
            _hasInterrupt = parameters.IsOn(Parameter.CanInterrupt);
            Claim.Configure(parameters);
            _wanted.Configure(parameters);
            _hasOtherSenders = _hasGyro = false;
            Speed.Forget();
            _busRevision = settings.BusRevision;
            IsOpen = false;
        }

        /// <summary>Fits the filters to the traffic. True means that the bus must be opened again.</summary>
        /// <param name="lossUs">The time of the last tick after which a frame was found lost.</param>
        /// <param name="nowUs">The last tick's time.</param>
        public bool ReviewFilters(long lossUs, long nowUs)
        {
            if (_hasGyro && Speed.IsGood && HasMissed(AreSpeedAndGearClose() ? 1 : 2, lossUs, nowUs))
            {
                _wanted.ShutGyroOut(nowUs);
            }

            bool isCrowded = (lossUs == nowUs && _hasOtherSenders) || HasMissed(1, lossUs, nowUs);
            return _wanted.Review(isCrowded, _hasGyro, nowUs);
        }

        /// <summary>Whether a speed or gear is so many frames late, and may have been in the last loss.</summary>
        public bool HasMissed(int frames, long lossUs, long nowUs)
        {
            long slowestUs = Speed.HasSign || Speed.TimeUs < _gearUs ? Speed.TimeUs : _gearUs;
            return lossUs > slowestUs && nowUs - slowestUs > (frames * SpeedPeriodUs) + JitterUs;
        }

        /// <summary>The same for the command, of which one lost in a row does no harm.</summary>
        public bool HasMissedCommands(long lossUs, long nowUs) =>
            Command.IsOlderThan(nowUs - LateCommandUs) && lossUs != long.MinValue && Command.IsOlderThan(lossUs);

        /// <summary>May wait for the hardware, so no tick calls it.</summary>
        public void Open()
        {
            IsOpen = false;
            _bus.SetWiring(_crystalHz, _hasInterrupt);
            _bus.Open(_bitRate, _wanted.Filters.Ids, _wanted.Filters.Masks);
            IsOpen = true;
        }

        /// <summary>False means that the driver had no room.</summary>
        public bool TrySendClaim() => _bus.TrySend(Claim.Frame);

        /// <summary>Lets the driver empty its hardware. The frames wait for <see cref="TakeFrames"/>.</summary>
        public void Poll() => _bus.Poll();

        /// <summary>Between ticks. A chip can leave the bus and be back within one period.</summary>
        public void LookForOutages()
        {
            int outages = _bus.Outages;
            _hadOutage = outages != _outages && BusOffAlarm.Score == 0;
            _outages = outages;
        }

        public void Read(long nowUs)
        {
            if (IsOpen)
            {
                TakeFrames();
                CheckBus();
            }
            else
            {
                BusOffAlarm.Raise(Fault.BusOff);
            }

            Speed.Update(nowUs);
            Command.Update(nowUs);
        }

        /// <summary>Decodes frames, in a tick or before it. Only the tick acts on them.</summary>
        public void TakeFrames()
        {
            for (int taken = 0; taken < MaxFramesPerTick && _bus.Receive() is CanFrame frame; taken++)
            {
                Dispatch(frame, frame.TimeUs - _originUs);
            }
        }

        // Then no move of the ticks can part them, and a second loss need not be waited for.
        private bool AreSpeedAndGearClose()
        {
            long apartUs = Speed.TimeUs > _gearUs ? Speed.TimeUs - _gearUs : _gearUs - Speed.TimeUs;
            return !Speed.HasSign && (apartUs + CloseUs) % SpeedPeriodUs <= 2 * CloseUs;
        }

        private void CheckBus()
        {
            if (_bus.IsBusOff || _hadOutage || Claim.IsLost)
            {
                BusOffAlarm.Raise(Claim.IsLost ? Fault.AddressTaken : Fault.BusOff);
                if (!Claim.IsLost)
                {
                    Speed.Miss();
                }
            }
            else if (BusOffAlarm.Score != 0)
            {
                // Nodes that have joined meanwhile have not heard the claim.
                if (BusOffAlarm.Cause == Fault.BusOff)
                {
                    Claim.Repeat();
                }

                BusOffAlarm.Clear();
            }
        }

        private void Dispatch(CanFrame frame, long timeUs)
        {
            int id = frame.Id;
            if (id == _wanted.CommandId)
            {
                Command.Accept(frame, timeUs);
                return;
            }

            if (id == _wanted.CorrectionId)
            {
                Correction.AcceptPlain(frame, timeUs);
                return;
            }

            // One frame may carry several signals.
            if (Speed.Signal.Matches(id))
            {
                Speed.Accept(frame, timeUs);
                _hasOtherSenders |= id != Speed.Signal.SenderId;
            }

            if (Speed.Gears.Signal.Matches(id) && !Speed.HasSign)
            {
                Speed.Gears.Accept(frame, timeUs);
                _gearUs = timeUs;
            }

            if (YawRate.IsWanted && YawRate.Signal.Matches(id))
            {
                YawRate.Accept(frame, timeUs);
                _hasGyro |= YawRate.Count != 0;
            }
            else if (id == _wanted.FixId)
            {
                Correction.AcceptProtected(frame, timeUs);
            }
            else if ((id & AddressClaim.FilterMask) == AddressClaim.FilterId && _wanted.HasRoom)
            {
                Claim.Accept(frame, timeUs);
            }
        }
    }
}
