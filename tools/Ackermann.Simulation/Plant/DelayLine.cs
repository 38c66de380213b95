namespace Ackermann.Simulation;

/// <summary>Gives each value back a fixed time later.</summary>
internal sealed class DelayLine(double seconds, double initial)
{
    private readonly Queue<(long DueUs, double Value)> _waiting = new();
    private readonly long _delayUs = (long)Math.Round(seconds * 1e6);
    private double _newest = initial;
    private double _output = initial;

    public void Put(long nowUs, double value)
    {
        if (value != _newest)
        {
            _waiting.Enqueue((nowUs + _delayUs, _newest = value));
        }
    }

    public double Take(long nowUs)
    {
        while (_waiting.TryPeek(out (long DueUs, double Value) next) && next.DueUs <= nowUs)
        {
            _output = _waiting.Dequeue().Value;
        }

        return _output;
    }
}
