namespace Ackermann.Tracking.Benchmark;

/// <summary>Trials with simpler controllers, to compare the MPC with.</summary>
internal static class Baselines
{
    /// <summary>
    /// The same drive for a follower that neither predicts over the dead time nor learns how the vehicle turns. It
    /// takes the dead time for slack, and so still leads its command.
    /// </summary>
    public static Trial Uncompensated(this Trial trial) =>
        trial with { Route = trial.Route.WithoutDelay(), Learns = false };

    public static Trial Pursuing(this Trial trial, LookAhead tuning) => trial with
    {
        Follower = (route, settings) => new(route, settings, new PurePursuit(route.Vehicle, settings, tuning)),
    };
}
