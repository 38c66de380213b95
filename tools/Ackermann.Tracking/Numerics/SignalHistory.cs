namespace Ackermann.Tracking;

/// <summary>The recent samples of one signal, read back at any time by linear interpolation.</summary>
internal sealed class SignalHistory(int capacity)
{
    private readonly (double Time, double Value)[] _ring = new (double, double)[capacity];
    private long _count;

    /// <summary>The time of the newest sample; minus infinity if there is none.</summary>
    public double NewestTime => _count == 0 ? double.NegativeInfinity : Back(0).Time;

    public void Clear() => _count = 0;

    /// <summary>Keeps a sample, unless it is not finite or not the newest.</summary>
    public bool Add(double time, double value)
    {
        if (!double.IsFinite(time + value) || time <= NewestTime)
        {
            return false;
        }

        _ring[_count++ % _ring.Length] = (time, value);
        return true;
    }

    /// <summary>The value at a time. Beyond either end it is that end's value; with no samples, zero.</summary>
    public double At(double time)
    {
        int kept = (int)Math.Min(_count, _ring.Length);
        for (int age = 0; age < kept; age++)
        {
            (double before, double value) = Back(age);
            if (before <= time)
            {
                return age == 0
                    ? value
                    : double.Lerp(value, Back(age - 1).Value, (time - before) / (Back(age - 1).Time - before));
            }
        }

        return kept == 0 ? 0 : Back(kept - 1).Value;
    }

    private (double Time, double Value) Back(int age) => _ring[(_count - 1 - age) % _ring.Length];
}
