namespace Ackermann.Boards.Tests;

/// <summary>A 25LC640A: 8 kB in 32-byte pages, 5 ms a write. With no write time it is an FRAM.</summary>
internal sealed class EepromModel(int writeUs = 5000) : ISpiChip
{
    private const int PageBytes = 32;

    private bool _writeEnabled;
    private long _busyUntilUs;

    public byte[] Cells { get; } = [.. Enumerable.Repeat((byte)0xFF, 8192)];

    public int PageWrites { get; private set; }

    public bool IsProtected { get; set; }

    public void Exchange(long nowUs, byte[] sent, byte[] received)
    {
        bool busy = nowUs < _busyUntilUs;
        switch (sent[0])
        {
            case 0x05:
                received[1] = (byte)(busy ? 0x03 : _writeEnabled ? 0x02 : 0);
                break;
            case 0x06 or 0x04 when !busy:
                _writeEnabled = sent[0] == 0x06;
                break;
            case 0x03 when !busy:
                for (int i = 3; i < sent.Length; i++)
                {
                    received[i] = Cells[(Address(sent) + i - 3) % Cells.Length];
                }

                break;
            case 0x02 when !busy && _writeEnabled && !IsProtected:
                int page = Address(sent) / PageBytes * PageBytes;
                for (int i = 3; i < sent.Length; i++)
                {
                    Cells[page + ((Address(sent) + i - 3) % PageBytes)] = sent[i];
                }

                PageWrites++;
                _writeEnabled = false;
                _busyUntilUs = nowUs + writeUs;
                break;
        }
    }

    private int Address(byte[] sent) => ((sent[1] << 8) | sent[2]) % Cells.Length;
}
