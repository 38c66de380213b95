namespace Ackermann.Tracking;

/// <summary>One point of a fitted curve.</summary>
/// <param name="Pose">Its heading is the direction of travel, and is not wrapped.</param>
/// <param name="Curvature">In 1/m; positive bends to the left of the direction of travel.</param>
/// <param name="Speed">The most m/s that the waypoints allow here.</param>
/// <param name="Waypoint">The index of the nearest waypoint.</param>
internal readonly record struct PathSample(Pose Pose, double Curvature, double Speed, int Waypoint);
