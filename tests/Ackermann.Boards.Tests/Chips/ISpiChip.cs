namespace Ackermann.Boards.Tests;

internal interface ISpiChip
{
    /// <summary>One selection of the chip. Bytes that it does not drive are left as they are.</summary>
    void Exchange(long nowUs, byte[] sent, byte[] received);
}
