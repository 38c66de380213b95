namespace Ackermann.Tracking;

/// <summary>A point for the centre of the rear axle to pass.</summary>
/// <param name="X">Metres along the world's x axis.</param>
/// <param name="Y">Metres along the world's y axis.</param>
/// <param name="Heading">Where the nose points, in radians. Against the direction of travel, it means reverse.</param>
/// <param name="Speed">The most m/s wanted here. Negative means reverse, and zero is a stop.</param>
public readonly record struct Waypoint(double X, double Y, double? Heading = null, double? Speed = null);
