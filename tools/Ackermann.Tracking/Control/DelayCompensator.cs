namespace Ackermann.Tracking;

/// <summary>Remembers the commands that are still on their way, and plays them through the model.</summary>
internal sealed class DelayCompensator(Vehicle vehicle, double period)
{
    /// <summary>A state older than this many seconds is not predicted from.</summary>
    public const double OldestState = 0.5;

    private const double LongestStep = 0.02;

    private readonly SignalHistory _commands = new((int)((vehicle.SteeringDelay + OldestState) / period) + 8);
    private double _acceleration;

    public void Record(double now, in DriveCommand command)
    {
        _commands.Add(now, command.SteeringAngle);
        _acceleration = command.Acceleration;
    }

    /// <summary>The state when a command given now will begin to move the wheels.</summary>
    public VehicleState Predict(double now, in VehicleState state, in SteeringResponse response)
    {
        double span = Math.Max(0, now - state.Time) + vehicle.SteeringDelay;
        int steps = (int)Math.Ceiling(span / LongestStep);
        (double time, Pose pose, double speed, double wheel) = state;
        for (int i = 0; i < steps; i++)
        {
            // A command is the end of a ramp that lasts one period.
            double step = span / steps;
            double command = _commands.NewestTime > double.NegativeInfinity
                ? _commands.At(time + (step / 2) - vehicle.SteeringDelay - period)
                : wheel;
            double nextWheel = command + ((wheel - command) * Math.Exp(-step / vehicle.SteeringLag));

            // Braking ends at standstill.
            double nextSpeed = speed + (_acceleration * step);
            nextSpeed = nextSpeed * state.Speed < 0 ? 0 : nextSpeed;

            pose = pose.Drive((speed + nextSpeed) * step / 2, response.Curvature((wheel + nextWheel) / 2, speed));
            (time, speed, wheel) = (time + step, nextSpeed, nextWheel);
        }

        return new VehicleState(time, pose, speed, wheel);
    }
}
