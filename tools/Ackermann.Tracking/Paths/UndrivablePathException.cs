namespace Ackermann.Tracking;

/// <summary>The waypoints describe no route that the vehicle can drive.</summary>
public sealed class UndrivablePathException : Exception
{
    internal UndrivablePathException(int waypoint, string message)
        : base(message) => Waypoint = waypoint;

    /// <summary>The index of the waypoint nearest the trouble.</summary>
    public int Waypoint { get; }
}
