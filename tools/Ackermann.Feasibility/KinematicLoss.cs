using Ackermann.Firmware;

namespace Ackermann.Feasibility;

/// <summary>
/// A penalty for training a world model: the mean over the steps of relu(v - max_speed) + relu(|steering| - lock),
/// where v is the chord's speed and steering = atan(wheelbase × yaw rate / (v + 1e-6)). Heading changes are wrapped.
/// </summary>
public static class KinematicLoss
{
    private const double SpeedFloor = 1e-6;

    /// <summary>The loss.</summary>
    /// <exception cref="ArgumentException">Under two waypoints, or one not finite or out of order.</exception>
    public static double Value(IReadOnlyList<Waypoint> trajectory, ParameterSet vehicle) =>
        Value(trajectory, vehicle, out _);

    /// <summary>The loss, and its gradient for each waypoint. At a kink, the derivative is taken as 0.</summary>
    /// <exception cref="ArgumentException">Under two waypoints, or one not finite or out of order.</exception>
    public static double Value(IReadOnlyList<Waypoint> trajectory, ParameterSet vehicle, out PoseGradient[] gradient)
    {
        Waypoint.Validate(trajectory);
        gradient = new PoseGradient[trajectory.Count];
        double wheelbase = vehicle[Parameter.Wheelbase];
        int steps = trajectory.Count - 1;
        double sum = 0;
        for (int i = 1; i <= steps; i++)
        {
            (Waypoint from, Waypoint to) = (trajectory[i - 1], trajectory[i]);
            double dt = to.Time - from.Time;
            double chord = double.Hypot(to.X - from.X, to.Y - from.Y);
            double speed = chord / dt;
            double yawRate = Math.IEEERemainder(to.Heading - from.Heading, Math.Tau) / dt;

            // steering = atan(rise / run)
            double rise = Math.Abs(yawRate) * wheelbase;
            double run = speed + SpeedFloor;
            double overspeed = speed - vehicle[Parameter.MaxSpeed];
            double oversteer = Math.Atan2(rise, run) - vehicle[Parameter.MaxSteeringAngle];
            sum += Math.Max(overspeed, 0) + Math.Max(oversteer, 0);

            double slope = oversteer > 0 ? 1 / ((rise * rise) + (run * run)) : 0;
            double bySpeed = (overspeed > 0 ? 1 : 0) - (slope * rise);
            double perMetre = chord > 0 ? bySpeed / (chord * dt * steps) : 0;
            var end = new PoseGradient(
                perMetre * (to.X - from.X),
                perMetre * (to.Y - from.Y),
                slope * run * Math.Sign(yawRate) * wheelbase / (dt * steps));
            PoseGradient start = gradient[i - 1];
            gradient[i - 1] = new PoseGradient(start.X - end.X, start.Y - end.Y, start.Heading - end.Heading);
            gradient[i] = end;
        }

        return sum / steps;
    }
}
