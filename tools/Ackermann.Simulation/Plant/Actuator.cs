namespace Ackermann.Simulation;

/// <summary>A steering servo and its linkage: dead time, a first-order lag, a top rate and end stops.</summary>
internal sealed class Actuator(ParameterSet truth, AxleKeys keys, double initialAngle)
{
    // The STM32's timer step at 200 Hz.
    private const int PulseStepUs = 5;

    private readonly DelayLine _target = new(truth[keys.ActuatorDelay], initialAngle);
    private readonly double _lag = truth[keys.ActuatorLag];
    private readonly double _rate = truth[keys.ActuatorRate];
    private readonly double _endStop = 1.03 * truth[keys.Lock];
    private readonly double _centreUs = truth[keys.ServoCentreUs];
    private readonly double _radiansPerUs =
        (truth[keys.ServoInverted] == 1 ? -1 : 1) * truth[keys.Lock] / (95 * truth[keys.ServoCountUs]);

    /// <summary>Radians at the pot; positive is left.</summary>
    public double Angle { get; private set; } = initialAngle;

    /// <summary>Where a healthy servo would be. It differs from <see cref="Angle"/> only after a fault.</summary>
    public double HealthyAngle { get; private set; } = initialAngle;

    public bool IsStuck { get; set; }

    /// <summary>Drives to the end stop on the far side of centre from where it should be.</summary>
    public bool RunsAway { get; set; }

    /// <summary>Radians by which it settles beside its command.</summary>
    public double Bias { get; set; }

    /// <summary>Without pulses the servo finishes its last move and stays.</summary>
    public void Advance(long nowUs, double dt, int? pulseUs)
    {
        if (pulseUs is { } width)
        {
            _target.Put(nowUs, ((width / PulseStepUs * PulseStepUs) - _centreUs) * _radiansPerUs);
        }

        double target = _target.Take(nowUs);
        double share = _lag > 0 ? 1 - Math.Exp(-dt / _lag) : 1;
        double Follow(double angle, double goal)
            => Math.Clamp(angle + Math.Clamp((goal - angle) * share, -_rate * dt, _rate * dt), -_endStop, _endStop);

        HealthyAngle = Follow(HealthyAngle, target);
        if (!IsStuck)
        {
            Angle = Follow(Angle, RunsAway ? (target > 0 ? -Math.PI : Math.PI) : target + Bias);
        }
    }
}
