namespace Ackermann.Feasibility;

/// <summary>A step that cannot be driven.</summary>
/// <param name="Index">The waypoint at which the step ends, counted from 0.</param>
/// <param name="Kind">The cause.</param>
/// <param name="Value">What the step needs, as a magnitude in the kind's unit.</param>
/// <param name="Limit">What the vehicle can do.</param>
public readonly record struct Violation(int Index, ViolationKind Kind, double Value, double Limit)
{
    /// <summary>The cause in words.</summary>
    public string Description => Kind switch
    {
        ViolationKind.Overspeed => $"speed {Value:G4} m/s is above {Limit:G4}",
        ViolationKind.TooTight => $"the turn needs {Value:G4} rad of steering, and the lock is {Limit:G4}",
        ViolationKind.TurnOnSpot => $"turns {Value:G4} rad on the spot",
        ViolationKind.Sideways => $"slides sideways at {Value:G4} m/s",
        ViolationKind.Acceleration => $"acceleration {Value:G4} m/s2 is above {Limit:G4}",
        ViolationKind.Deceleration => $"braking at {Value:G4} m/s2 is above {Limit:G4}",
        _ => $"steering rate {Value:G4} rad/s is above {Limit:G4}",
    };
}
