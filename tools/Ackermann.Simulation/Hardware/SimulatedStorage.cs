namespace Ackermann.Simulation;

/// <summary>Two erased slots of an EEPROM, whose power can fail in the middle of a write.</summary>
public sealed class SimulatedStorage : IStorage
{
    private const int SlotSize = 2048;

    private readonly byte[][] _slots = [Erased(), Erased()];

    /// <summary>If set, the next write stops after this many bytes, and throws.</summary>
    public int? PowerFailsAfter { get; set; }

    /// <summary>While set, reading and writing throw it.</summary>
    public Exception? Failure { get; set; }

    /// <summary>The bytes of slot 0 or 1, to inspect or to damage.</summary>
    public Span<byte> Slot(int slot) => _slots[slot];

    void IStorage.Read(int slot, byte[] buffer) => Reach(slot)[..buffer.Length].CopyTo(buffer);

    void IStorage.Write(int slot, byte[] buffer, int count)
    {
        int written = Math.Min(count, PowerFailsAfter ?? count);
        buffer.AsSpan(0, written).CopyTo(Reach(slot));
        if (PowerFailsAfter is not null)
        {
            PowerFailsAfter = null;
            throw new IOException("The power failed.");
        }
    }

    private static byte[] Erased() => [.. Enumerable.Repeat((byte)0xFF, SlotSize)];

    private Span<byte> Reach(int slot) => Failure is null ? _slots[slot] : throw Failure;
}
