using System.Globalization;
using Ackermann.Hal;

namespace Ackermann.Logs.Can.Formats;

/// <summary>Reads the lines of one CAN log, in order, since a header changes how the rest are read.</summary>
internal abstract class FrameFormat
{
    private const int MaxBuses = 64;

    private readonly List<string> _buses = [];

    public abstract string Name { get; }

    public abstract LineKind Read(string line, out LoggedFrame frame);

    /// <summary>How identifiers and bytes are written.</summary>
    protected NumberStyles Digits { get; set; } = NumberStyles.AllowHexSpecifier;

    protected static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    protected static bool Is(string word, string expected) => word.Equals(expected, StringComparison.OrdinalIgnoreCase);

    /// <summary>A finite decimal number with either decimal mark, or else NaN.</summary>
    protected static double Number(string word) =>
        double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) < 1e19 ? value : double.NaN;

    /// <summary>The identifier with its flag, or -1. One that does not fit 11 bits is extended in any case.</summary>
    protected int Identifier(ReadOnlySpan<char> word, bool extended) =>
        uint.TryParse(word, Digits, null, out uint id) && id < CanFrame.ExtendedFlag
            ? (int)id | (extended || id > 0x7FF ? CanFrame.ExtendedFlag : 0)
            : -1;

    /// <summary>Builds a frame from a length and one word for each byte. Words after those are ignored.</summary>
    protected LineKind Assemble(
        double time, int id, string length, ReadOnlySpan<string> bytes, string bus, out LoggedFrame frame)
    {
        frame = default;
        if (!int.TryParse(length, NumberStyles.None, null, out int count) || count > bytes.Length)
        {
            return LineKind.Damaged;
        }

        ulong data = 0;
        for (int i = 0; i < Math.Min(count, 8); i++)
        {
            if (!byte.TryParse(bytes[i], Digits, null, out byte value))
            {
                return LineKind.Damaged;
            }

            data |= (ulong)value << (8 * i);
        }

        return Assemble(time, id, count, data, bus, out frame);
    }

    protected LineKind Assemble(double time, int id, int length, ulong data, string bus, out LoggedFrame frame)
    {
        // Millions of frames share a few names.
        int known = _buses.IndexOf(bus);
        if (known < 0 && _buses.Count < MaxBuses)
        {
            _buses.Add(bus);
        }

        frame = new LoggedFrame(time, id, length, data, known < 0 ? bus : _buses[known]);
        return !(Math.Abs(time) < 1e12) || id < 0 ? LineKind.Damaged : length > 8 ? LineKind.TooLong : LineKind.Frame;
    }
}
