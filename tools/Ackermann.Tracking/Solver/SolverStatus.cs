namespace Ackermann.Tracking;

/// <summary>How a command came about. The command is within the limits in every case.</summary>
public enum SolverStatus
{
    /// <summary>Nothing was solved, as the vehicle is meant to stand still.</summary>
    Idle,

    /// <summary>The command is the optimum.</summary>
    Optimal,

    /// <summary>The vehicle is outside a limit. The command is the optimum among those that bring it back.</summary>
    Recovering,

    /// <summary>The solver used all its iterations. The command is its last iterate, clamped to the limits.</summary>
    IterationLimit,

    /// <summary>The input was unusable or the arithmetic failed. The command holds the steering and brakes.</summary>
    Failed,
}
