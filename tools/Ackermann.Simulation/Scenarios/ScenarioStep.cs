namespace Ackermann.Simulation;

/// <summary>
/// What the autonomy computer asks for during some seconds: m/s, radians, a mode, and control itself.
/// </summary>
internal sealed record ScenarioStep(
    double Duration,
    double Speed = 0,
    double Steering = 0,
    SteeringMode Mode = SteeringMode.Ackermann,
    bool Enable = true);
