namespace Ackermann.Cli.Link;

/// <summary>The laptop's end of the cable to a board. A lost cable is an <see cref="IOException"/>.</summary>
internal interface IPort : IDisposable
{
    /// <summary>The bytes that have come, valid until the next call; none if the wait ran out first.</summary>
    ReadOnlySpan<byte> Read(TimeSpan wait);

    void Write(byte[] bytes);
}
