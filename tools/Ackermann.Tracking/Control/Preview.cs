namespace Ackermann.Tracking;

/// <summary>Plays a leg's speed plan forward in time, from where the vehicle is and the speed that it has.</summary>
internal struct Preview(Leg leg, Vehicle vehicle, double progress, double speed)
{
    private const double LongestStep = 0.04;

    public double Progress { get; private set; } = Math.Min(progress, leg.Length);

    /// <summary>The speed's magnitude.</summary>
    public double Speed { get; private set; } = Math.Clamp(speed * leg.Direction, 0, leg.SpeedAt(progress));

    public void Advance(double duration)
    {
        int steps = (int)Math.Ceiling(duration / LongestStep);
        double step = duration / steps;
        double gain = SpeedPlan.AccelerationShare * vehicle.MaxAcceleration * step;
        for (int i = 0; i < steps; i++)
        {
            double next = Math.Min(Speed + gain, leg.SpeedAt(Progress + (Speed * step)));
            Progress = Math.Min(Progress + ((Speed + next) * step / 2), leg.Length);
            Speed = next;
        }
    }
}
