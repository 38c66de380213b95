namespace Ackermann.Tracking;

/// <summary>The quadratic programme of one control step.</summary>
internal sealed class StageProblem(int horizon, double stageDuration)
{
    public int Horizon => horizon;

    public LimitRows Limits { get; } = new(stageDuration);

    public Vector8 InitialState { get; set; }

    /// <summary>One more than the horizon. The last has only a cost, on the state.</summary>
    public Stage[] Stages { get; } = [.. Enumerable.Range(0, horizon + 1).Select(_ => new Stage())];

    public StageProblem Copy()
    {
        var copy = new StageProblem(horizon, stageDuration) { InitialState = InitialState };
        for (int k = 0; k <= horizon; k++)
        {
            copy.Stages[k].CopyFrom(Stages[k]);
        }

        return copy;
    }
}
