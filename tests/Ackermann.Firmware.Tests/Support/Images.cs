namespace Ackermann.Firmware.Tests;

internal static class Images
{
    /// <summary>Gives a stored image a count of values, and the CRC that makes it look whole.</summary>
    public static byte[] Seal(byte[] image, int count)
    {
        int crcAt = 12 + (8 * count);
        BitConverter.TryWriteBytes(image.AsSpan(6), (ushort)count);
        BitConverter.TryWriteBytes(image.AsSpan(crcAt), Crc32.Of(image, crcAt));
        return image;
    }
}
