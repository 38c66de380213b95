namespace Ackermann.Tracking.Simulation;

/// <summary>Why a trial ended.</summary>
internal enum Ending
{
    Arrived,
    Lost,
    Fault,
    Overdue,
}

/// <summary>How a trial went. Every error is that of the true pose, in metres or radians.</summary>
internal sealed record TrialResult(
    Trial Trial,
    Ending Ending,
    Fault Fault,
    IReadOnlyList<TrialSample> Samples,
    SteeringResponse Learnt,
    double LearntLag)
{
    public const double GoalDistance = 0.05;
    public const double GoalAngle = Math.PI / 180;

    public double CrossTrackRms => Math.Sqrt(Moving.Average(sample => sample.Error.Y * sample.Error.Y));

    public double CrossTrackMax => Moving.Max(sample => Math.Abs(sample.Error.Y));

    /// <summary>How far, sideways, the pose that the follower was given lay from the true one.</summary>
    public double PoseRms => Math.Sqrt(Moving.Average(sample => sample.PoseError * sample.PoseError));

    public double FinalError => Last.Pose.DistanceTo(Trial.Route.Goal);

    public double FinalHeadingError => Math.Abs(Trial.Route.Goal.Locate(Last.Pose).Heading);

    public bool ReachedGoal => Ending == Ending.Arrived && FinalError <= GoalDistance && FinalHeadingError <= GoalAngle;

    public double Duration => Last.Time;

    public double TopSpeed => Samples.Max(sample => Math.Abs(sample.Truth.Speed));

    /// <summary>The commands for which the solver ran.</summary>
    public IEnumerable<DriveCommand> Solves => Samples
        .Select(sample => sample.Command.GetValueOrDefault()).Where(command => command.Status != SolverStatus.Idle);

    private VehicleState Last => Samples[^1].Truth;

    // Standing on the path earns nothing.
    private IEnumerable<TrialSample> Moving =>
        Samples.Where(sample => sample.Truth.Speed != 0).DefaultIfEmpty(Samples[^1]);
}
