namespace Ackermann.Firmware
{
    /// <summary>jog, which moves an axle, and cal, which captures a point of its pot's curve.</summary>
    internal sealed class SteeringCommands : IConsoleCommands
    {
        private const int SamplesPerPoint = 16;

        // ADC counts, about 1 degree. Noise stays below it, and wheels that still move do not.
        private const int WidestSpread = 40;

        private static readonly string JogWord = "jog";
        private static readonly string CalWord = "cal";
        private static readonly string FrontWord = "front";
        private static readonly string RearWord = "rear";
        private static readonly string ClearWord = "clear";
        private static readonly string StopWord = "stop";
        private static readonly string JogUsage = "usage: jog [front|rear] RADIANS, or jog stop";
        private static readonly string CalUsage = "usage: cal [front|rear] RADIANS|clear, within 1.55 rad";
        private static readonly string NoRear = "rear_steering is 0";
        private static readonly string Claimed = "the CAN command's enable is set";
        private static readonly string PotBad = "the pot has no plausible reading; mend it, or use cal clear";
        private static readonly string Unsteady = "the pot is not steady; wait for the wheels to stop";
        private static readonly string CurveFull = "the curve has five points; use cal clear";
        private static readonly string RawWord = "raw";
        private static readonly string PointsWord = "points";

        private readonly Reply _reply;
        private readonly ConsoleGate _gate;
        private readonly Steering _steering;
        private readonly Settings _settings;
        private readonly ParameterCommands _parameters;

        // The point that is being captured, at one sample a pass.
        private Axle? _axle;
        private double _angle;
        private int _samples;
        private int _sum;
        private int _lowest;
        private int _highest;

        public SteeringCommands(
            Reply reply, ConsoleGate gate, Steering steering, Settings settings, ParameterCommands parameters)
        {
            _reply = reply;
            _gate = gate;
            _steering = steering;
            _settings = settings;
            _parameters = parameters;
        }

        public bool IsBusy => _axle != null;

        public bool TryRun(ConsoleLine line, long nowUs)
        {
            if (line.Take(JogWord))
            {
                if (line.Take(StopWord))
                {
                    _steering.Jog.Stop();
                    _reply.Ok();
                }
                else if (_gate.AllowsMovement() && TakeAxle(line) is Axle axle)
                {
                    Jog(line, axle, nowUs);
                }

                return true;
            }

            if (line.Take(CalWord))
            {
                if (_gate.AllowsChange() && _parameters.RequireNoBatch() && TakeAxle(line) is Axle axle)
                {
                    Calibrate(line, axle);
                }

                return true;
            }

            return false;
        }

        public void Resume()
        {
            Axle axle = _axle!;
            int raw = axle.Pot.Raw;
            _sum += raw;
            _lowest = raw < _lowest ? raw : _lowest;
            _highest = raw > _highest ? raw : _highest;
            if (++_samples == SamplesPerPoint)
            {
                _axle = null;
                AddPoint(axle.Keys, (_sum + (SamplesPerPoint / 2)) / SamplesPerPoint);
            }
        }

        private Axle? TakeAxle(ConsoleLine line)
        {
            if (line.Take(FrontWord) || !line.Take(RearWord))
            {
                return _steering.Front;
            }

            if (!_steering.HasRear)
            {
                _reply.Error(NoRear);
                return null;
            }

            return _steering.Rear;
        }

        private void Jog(ConsoleLine line, Axle axle, long nowUs)
        {
            if (!line.TakeNumber(out double angle) || !line.IsAtEnd)
            {
                _reply.Error(JogUsage);
            }
            else if (_steering.IsClaimed)
            {
                _reply.Error(Claimed);
            }
            else if (axle.Pot.HasFailed)
            {
                // The first pulse could not match the wheels.
                _reply.Error(PotBad);
            }
            else
            {
                _reply.Ok().Add(_steering.Jog.Start(axle, angle, nowUs));
            }
        }

        private void Calibrate(ConsoleLine line, Axle axle)
        {
            bool clears = line.Take(ClearWord);
            bool hasAngle = !clears && line.TakeNumber(out _angle)
                && ParameterTable.Get(axle.Keys.PotAngle(0)).Accepts(_angle);
            if (!(clears || hasAngle) || !line.IsAtEnd)
            {
                _reply.Error(CalUsage);
            }
            else if (clears)
            {
                _settings.StartDraft();
                _settings.Draft.TrySet(axle.Keys.PotPoints, 0);
                if (_parameters.ApplyDraft())
                {
                    _reply.Ok().Add(PointsWord).Add(0);
                }
            }
            else
            {
                _axle = axle;
                _samples = 0;
                _sum = 0;
                _lowest = int.MaxValue;
                _highest = int.MinValue;
            }
        }

        private void AddPoint(AxleKeys keys, int raw)
        {
            // The controller may have armed while the samples were taken.
            if (!_gate.AllowsChange())
            {
                return;
            }

            _settings.StartDraft();
            if (_highest - _lowest > WidestSpread)
            {
                _reply.Error(Unsteady);
            }
            else if (!PotCurve.TryAdd(_settings.Draft, keys, raw, _angle))
            {
                _reply.Error(CurveFull);
            }
            else if (_parameters.ApplyDraft())
            {
                _reply.Ok().Add(RawWord).Add(raw).Add(PointsWord).Add(_settings.Active[keys.PotPoints]);
            }
        }
    }
}
