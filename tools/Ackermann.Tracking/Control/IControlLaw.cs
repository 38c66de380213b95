namespace Ackermann.Tracking;

/// <summary>Chooses how to steer and accelerate while a <see cref="PathFollower"/> drives a leg.</summary>
internal interface IControlLaw
{
    /// <summary>Called before each leg.</summary>
    void Reset();

    Move Next(in Situation now);
}

/// <summary>What a control law asks for, in m/s2 and rad/s. The follower enforces the limits.</summary>
internal readonly record struct Move(double Acceleration, double SteeringRate, SolverStatus Status, int Iterations = 0);
