namespace Ackermann.Tracking;

/// <summary>
/// The bounds of each stage. Where the vehicle is already outside a limit, the bound starts at the vehicle and closes
/// in a little slower than the vehicle can follow. So every problem has a solution, and that solution recovers.
/// </summary>
internal sealed class HorizonLimits(Vehicle vehicle, double stageDuration)
{
    private const double RecoveryShare = 0.9;

    // Room above the plan for the speed feedback, and below zero so that a stop does not sit on a bound.
    private const double SpeedHeadroom = 1.03;
    private const double Creep = 0.01;

    // Less than this beyond a limit is measurement noise.
    private const double SpeedNoise = 0.05;
    private const double AngleNoise = 0.005;

    public bool IsOutside(in Situation now) =>
        now.Speed * now.Leg.Direction > TopSpeed(now.Leg) + SpeedNoise
        || now.Speed * now.Leg.Direction < -SpeedNoise
        || Math.Abs(now.Applied) > vehicle.SteeringLimit(now.Speed) + AngleNoise;

    /// <param name="now">The start of the horizon.</param>
    /// <param name="stage">Which stage, from 0.</param>
    /// <param name="expectedSpeed">The speed at which to apply the lateral limit.</param>
    public Vector8 Bounds(in Situation now, int stage, double expectedSpeed)
    {
        double recovery = RecoveryShare * stageDuration * (stage + 1);
        double onward = now.Speed * now.Leg.Direction;
        double fastest = Math.Max(TopSpeed(now.Leg), onward - (vehicle.MaxDeceleration * recovery));
        double slowest = Math.Min(-Creep, onward + (vehicle.MaxAcceleration * recovery));

        double limit = vehicle.SteeringLimit(expectedSpeed);
        double left = Math.Max(limit, now.Applied - (vehicle.MaxSteeringRate * recovery));
        double right = Math.Min(-limit, now.Applied + (vehicle.MaxSteeringRate * recovery));
        double change = vehicle.MaxSteeringRate * stageDuration;

        return now.Leg.Direction > 0
            ? LimitRows.Bounds(
                Vector256.Create(-vehicle.MaxDeceleration, right, -change, slowest),
                Vector256.Create(vehicle.MaxAcceleration, left, change, fastest))
            : LimitRows.Bounds(
                Vector256.Create(-vehicle.MaxAcceleration, right, -change, -fastest),
                Vector256.Create(vehicle.MaxDeceleration, left, change, -slowest));
    }

    private double TopSpeed(Leg leg) => Math.Min(vehicle.MaxSpeed, SpeedHeadroom * leg.TopSpeed);
}
