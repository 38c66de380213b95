namespace Ackermann.Tracking;

/// <summary>What to send to the vehicle for one period.</summary>
/// <param name="SteeringAngle">For the steering controller, in radians; positive is left.</param>
/// <param name="Speed">For a traction unit that takes a speed, in m/s; negative in reverse.</param>
/// <param name="Acceleration">For one that takes an acceleration, in m/s2 towards the nose.</param>
/// <param name="Status">How the command came about.</param>
/// <param name="Iterations">How many iterations the solver took.</param>
public readonly record struct DriveCommand(
    double SteeringAngle, double Speed, double Acceleration, SolverStatus Status, int Iterations);
