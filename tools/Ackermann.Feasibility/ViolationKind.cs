namespace Ackermann.Feasibility;

/// <summary>Why a step cannot be driven.</summary>
public enum ViolationKind
{
    /// <summary>Faster along the arc than max_speed, in m/s.</summary>
    Overspeed,

    /// <summary>Needs more steering than max_steering_angle, in radians.</summary>
    TooTight,

    /// <summary>The heading changes at a standstill, in radians.</summary>
    TurnOnSpot,

    /// <summary>The rear axle moves across its heading, in m/s.</summary>
    Sideways,

    /// <summary>Gains speed faster than max_acceleration, in m/s².</summary>
    Acceleration,

    /// <summary>Loses speed faster than max_deceleration, in m/s².</summary>
    Deceleration,

    /// <summary>Steers faster than max_steering_rate, in rad/s.</summary>
    SteeringRate,
}
