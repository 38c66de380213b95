using System.Text;

namespace Ackermann.Simulation;

/// <summary>
/// A serial port at 115,200 baud, with a board's small buffers: bytes are lost or refused when they fill.
/// </summary>
public sealed class SimulatedSerialPort(IClock clock) : ISerialPort
{
    private const int ReceiveBytes = 256;
    private const int TransmitBytes = 512;
    private const long UsPerByte = 87;

    private readonly Queue<byte> _received = new();
    private long _busyUntilUs = clock.NowUs;

    /// <summary>The controller has written these bytes, from a buffer that it will reuse.</summary>
    public event Action<ReadOnlyMemory<byte>>? Written;

    /// <summary>While set, reading and writing throw it.</summary>
    public Exception? Failure { get; set; }

    /// <summary>Sends bytes to the board, and returns how many its buffer had room for.</summary>
    public int Deliver(ReadOnlySpan<byte> bytes)
    {
        int count = Math.Min(bytes.Length, ReceiveBytes - _received.Count);
        foreach (byte value in bytes[..count])
        {
            _received.Enqueue(value);
        }

        return count;
    }

    /// <summary>Sends text to the board, and returns how many bytes its buffer had room for.</summary>
    public int Deliver(string text) => Deliver(Encoding.UTF8.GetBytes(text));

    int ISerialPort.Read(byte[] buffer)
    {
        int count = Failure is null ? Math.Min(buffer.Length, _received.Count) : throw Failure;
        for (int i = 0; i < count; i++)
        {
            buffer[i] = _received.Dequeue();
        }

        return count;
    }

    bool ISerialPort.TryWrite(byte[] buffer, int offset, int count)
    {
        long backlogUs = Failure is null ? Math.Max(0, _busyUntilUs - clock.NowUs) : throw Failure;
        if ((backlogUs / UsPerByte) + count > TransmitBytes)
        {
            return false;
        }

        _busyUntilUs = clock.NowUs + backlogUs + (count * UsPerByte);
        Written?.Invoke(buffer.AsMemory(offset, count));
        return true;
    }
}
