using System.Text;

namespace Ackermann.Files;

/// <summary>Tells a file's encoding from its first bytes, and refuses what is not text.</summary>
internal static class EncodingSniffer
{
    private const int SampleSize = 512;

    private static readonly Encoding Utf8OrLegacy =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new LegacyFallback());

    public static Encoding Detect(string name, ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
            name, "this is a workbook or an archive, not text. Save it as CSV, or unpack it."),
        [0x1F, 0x8B, ..] => throw new InputException(name, "this file is compressed with gzip. Unpack it first."),
        _ => WithoutMark(name, head[..Math.Min(head.Length, SampleSize)]),
    };

    // Our formats are mostly ASCII, so in UTF-16 every second byte is zero.
    private static Encoding WithoutMark(string name, ReadOnlySpan<byte> sample)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < sample.Length; i++)
        {
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        }

        if (Math.Max(zeros[0], zeros[1]) > sample.Length / 4 && Math.Min(zeros[0], zeros[1]) <= sample.Length / 32)
        {
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        ReadOnlySpan<byte> content = sample.TrimEnd((byte)0);
        return content.Contains((byte)0) || (content.IsEmpty && !sample.IsEmpty)
            ? throw new InputException(name, "this is a binary file. Expected text.")
            : Utf8OrLegacy;
    }
}
