namespace Ackermann.Simulation;

/// <summary>A CAN controller with acceptance filters and a receive queue that can overflow.</summary>
public sealed class SimulatedCanBus(IClock clock) : ICanBus
{
    private const int QueueLength = 32;

    private readonly Queue<CanFrame> _received = new();
    private (int Id, int Mask)[] _filters = [];

    /// <summary>The controller has sent a frame, which it will reuse.</summary>
    public event Action<CanFrame>? Sent;

    public int Overflows { get; private set; }

    /// <summary>While set, no frame passes either way.</summary>
    public bool IsBusOff { get; set; }

    /// <summary>While set, opening, receiving and sending throw it.</summary>
    public Exception? Failure { get; set; }

    /// <summary>Offers a copy of a frame to the filters, stamped with the present time.</summary>
    public void Deliver(CanFrame frame)
    {
        if (IsBusOff || !Accepts(frame.Id))
        {
            return;
        }

        if (_received.Count == QueueLength)
        {
            Overflows++;
            return;
        }

        var copy = new CanFrame { Id = frame.Id, Length = frame.Length, TimeUs = clock.NowUs };
        frame.Data.CopyTo(copy.Data, 0);
        _received.Enqueue(copy);
    }

    void ICanBus.Open(int bitRate, int[] ids, int[] masks)
    {
        ThrowIfFailed();
        _filters = [.. ids.Zip(masks)];
        _received.Clear();
    }

    CanFrame? ICanBus.Receive()
    {
        ThrowIfFailed();
        return _received.TryDequeue(out CanFrame? frame) ? frame : null;
    }

    bool ICanBus.TrySend(CanFrame frame)
    {
        ThrowIfFailed();
        if (!IsBusOff)
        {
            Sent?.Invoke(frame);
        }

        return !IsBusOff;
    }

    private bool Accepts(int frameId)
    {
        foreach ((int id, int mask) in _filters)
        {
            if ((frameId & mask) == id)
            {
                return true;
            }
        }

        return false;
    }

    private void ThrowIfFailed()
    {
        if (Failure is not null)
        {
            throw Failure;
        }
    }
}
