namespace Ackermann.Feasibility;

/// <summary>The derivatives of the loss by one waypoint's x, y and heading.</summary>
public readonly record struct PoseGradient(double X, double Y, double Heading);
