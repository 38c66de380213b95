namespace Ackermann.Feasibility;

/// <summary>The optional checks, and how exact the trajectory's numbers are.</summary>
public sealed record FeasibilityOptions
{
    /// <summary>Also hold the trajectory to max_acceleration and max_deceleration.</summary>
    public bool CheckAcceleration { get; init; }

    /// <summary>Also hold it to max_steering_rate.</summary>
    public bool CheckSteeringRate { get; init; }

    /// <summary>Accept sideways travel at a constant heading, within both axles' locks.</summary>
    public bool AllowCrab { get; init; }

    /// <summary>Metres by which a position may be off. The default covers rounding to millimetres.</summary>
    public double PositionTolerance { get; init; } = 0.002;

    /// <summary>Radians by which a heading may be off. The default covers rounding to three decimals.</summary>
    public double HeadingTolerance { get; init; } = 0.001;
}
