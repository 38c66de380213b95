using System.Globalization;
using Ackermann.Files;

namespace Ackermann.Cli.Link;

/// <summary>Reads a board's lines. Newer firmware may add fields and kinds of line, which are passed over.</summary>
internal static class MessageParser
{
    /// <summary>The line's message, or null for a sound line of a kind that we do not know.</summary>
    public static Message? Parse(string line)
    {
        // Noise or half a line may stand before a whole one.
        int start = line.LastIndexOf('$');
        if (start < 0)
        {
            return line.Contains('*') || !IsPrintable(line) ? new Noise() : new TextLine(line);
        }

        if (line[(start + 1)..].Split('*') is not [string body, { Length: 2 } sum]
            || !IsPrintable(body)
            || !byte.TryParse(sum, NumberStyles.AllowHexSpecifier, null, out byte checksum)
            || checksum != body.Aggregate(0, (total, letter) => total ^ letter))
        {
            return new Noise();
        }

        try
        {
            return Decode(body.Split(','));
        }
        catch (FormatException)
        {
            return new Noise();
        }
    }

    private static Message? Decode(string[] fields)
    {
        string Word(int index) => index < fields.Length ? fields[index] : throw new FormatException();
        double Known(int index)
            => NumberText.TryParse(Word(index), out double value) ? value : throw new FormatException();
        double Number(int index) => Word(index).Length == 0 ? double.NaN : Known(index);

        return fields[0] switch
        {
            "BOOT" => new Restart(),
            "TUG" => new TugSample(
                Known(1), Word(2), Word(3), Word(4), Word(5),
                Number(6), Number(7), Number(8), Number(9), Number(10), Number(11), Number(12)),
            "SYS" => new SystemSample(
                Known(1), Word(2), Known(3), Known(4), Known(5), Known(6), Known(7), Known(8), Known(9)),
            "STEP" => new StepSample(Known(1), Number(2), Number(3), Number(4), Number(5)),
            _ => null,
        };
    }

    private static bool IsPrintable(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
}
