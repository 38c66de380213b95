namespace Ackermann.Tracking;

/// <summary>
/// The fastest speed along a leg that keeps within a share of each limit. The rest is the controller's, for feedback.
/// </summary>
internal static class SpeedPlan
{
    public const double AccelerationShare = 0.8;
    public const double BrakingShare = 0.5;
    public const double LateralShare = 0.7;
    public const double SteeringRateShare = 0.7;

    // The last stretch before a stop is braked gently, so that the traction unit's lag costs millimetres.
    private const double ApproachSpeed = 0.5;
    private const double ApproachShare = 0.15;
    private const double CoastingShare = 0.7;

    /// <summary>
    /// The speed at each sample, in m/s, ending at zero. It does not start at zero: the run-up depends on the speed
    /// that the vehicle really has, so <see cref="Preview"/> adds it.
    /// </summary>
    public static double[] Plan(FittedCurve curve, Vehicle vehicle, double cruise)
    {
        PathSample[] samples = curve.Samples;
        double[] speeds = new double[samples.Length];
        for (int i = samples.Length - 2; i >= 0; i--)
        {
            double curvature = samples[i].Curvature;
            double steeringPerMetre = Math.Abs(
                Math.Atan(vehicle.Wheelbase * samples[i + 1].Curvature) - Math.Atan(vehicle.Wheelbase * curvature))
                / curve.Spacing;
            double braking = vehicle.MaxDeceleration * (speeds[i + 1] < ApproachSpeed ? ApproachShare : BrakingShare);

            double wanted = Math.Min(Math.Min(cruise, vehicle.MaxSpeed), samples[i].Speed);
            double cornering = Math.Sqrt(LateralShare * vehicle.MaxLateralAcceleration / Math.Abs(curvature));
            double steering = SteeringRateShare * vehicle.MaxSteeringRate / steeringPerMetre;

            // A lagging traction unit that is asked to stop coasts for its lag times its speed.
            double coasting = CoastingShare * (samples.Length - 1 - i) * curve.Spacing / vehicle.TractionLag;
            double stopping = Math.Min(Reachable(speeds[i + 1], braking, curve.Spacing), coasting);
            speeds[i] = Math.Min(Math.Min(wanted, stopping), Math.Min(cornering, steering));
        }

        double gain = AccelerationShare * vehicle.MaxAcceleration;
        for (int i = 1; i < speeds.Length; i++)
        {
            speeds[i] = Math.Min(speeds[i], Reachable(speeds[i - 1], gain, curve.Spacing));
        }

        return speeds;
    }

    private static double Reachable(double speed, double acceleration, double distance) =>
        Math.Sqrt((speed * speed) + (2 * acceleration * distance));
}
