namespace Ackermann.Tracking;

/// <summary>What the vehicle last reported.</summary>
/// <param name="Time">When it was true, in seconds on the caller's clock.</param>
/// <param name="Pose">The rear axle's pose.</param>
/// <param name="Speed">In m/s; negative in reverse.</param>
/// <param name="SteeringAngle">The measured angle in radians; positive is left.</param>
public readonly record struct VehicleState(double Time, Pose Pose, double Speed, double SteeringAngle);
