namespace Ackermann.Boards.Tests;

/// <summary>Notes how long the controller goes without each identifier.</summary>
internal sealed class WatchedBus(ICanBus bus) : ICanBus
{
    private readonly Dictionary<int, long> _lastUs = [];

    public Dictionary<int, long> LongestGapUs { get; } = [];

    public int Overflows => bus.Overflows;

    public bool IsBusOff => bus.IsBusOff;

    public void Open(int bitRate, int[] ids, int[] masks) => bus.Open(bitRate, ids, masks);

    public bool TrySend(CanFrame frame) => bus.TrySend(frame);

    public CanFrame Receive()
    {
        CanFrame frame = bus.Receive();
        if (frame != null)
        {
            long gapUs = frame.TimeUs - _lastUs.GetValueOrDefault(frame.Id, frame.TimeUs);
            LongestGapUs[frame.Id] = Math.Max(gapUs, LongestGapUs.GetValueOrDefault(frame.Id));
            _lastUs[frame.Id] = frame.TimeUs;
        }

        return frame;
    }
}
