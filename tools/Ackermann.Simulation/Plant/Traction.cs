namespace Ackermann.Simulation;

/// <summary>The drive and brakes. They follow a target speed within the tug's limits, and shift only at rest.</summary>
internal sealed class Traction(ParameterSet truth)
{
    private const double ShiftSeconds = 0.3;

    private readonly double _topSpeed = truth[Parameter.MaxSpeed];
    private readonly double _acceleration = truth[Parameter.MaxAcceleration];
    private readonly double _deceleration = truth[Parameter.MaxDeceleration];
    private double _shiftLeft;

    /// <summary>Metres a second at the rear axle; negative in reverse.</summary>
    public double Speed { get; private set; }

    /// <summary>1 forward, -1 reverse, or 0 for the neutral that it starts in.</summary>
    public int Gear { get; private set; }

    /// <summary>Accelerates whatever the target and the top speed, until the brakes are applied.</summary>
    public bool RunsAway { get; set; }

    public void Advance(double dt, double target, bool brakes)
    {
        target = RunsAway ? (Gear < 0 ? -1 : 1) * double.MaxValue : Math.Clamp(target, -_topSpeed, _topSpeed);
        if (Speed == 0 && target != 0 && Math.Sign(target) != Gear && !brakes)
        {
            Gear = Math.Sign(target);
            _shiftLeft = ShiftSeconds;
        }

        _shiftLeft -= dt;
        double wanted = brakes || _shiftLeft > 0 ? 0 : Math.Max(0, target * Gear);
        double size = Math.Abs(Speed);
        size = Math.Clamp(wanted, size - (_deceleration * dt), size + (_acceleration * dt));
        Speed = size == 0 ? 0 : size * Gear;
    }
}
