using System.Text;
using System.Text.Json;

namespace Ackermann.Files;

/// <summary>Builds <see cref="JsonItem"/>s with their line numbers from System.Text.Json's tokens.</summary>
internal sealed class JsonParser
{
    private static readonly JsonReaderOptions Tolerant = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly string _file;
    private readonly byte[] _utf8;
    private int _counted;
    private long _line = 1;

    private JsonParser(string file, string text) => (_file, _utf8) = (file, Encoding.UTF8.GetBytes(text));

    public static JsonItem Parse(TextInput input)
    {
        // Text that was pasted from a web page is indented with no-break spaces.
        string[] lines = [.. input.ReadLines().Select(line => line.Replace('\u00A0', ' '))];
        if (lines.All(string.IsNullOrWhiteSpace))
        {
            throw new InputException(input.Name, "the file is empty. Expected JSON.");
        }

        var parser = new JsonParser(input.Name, string.Join('\n', lines).TrimEnd());
        try
        {
            var reader = new Utf8JsonReader(parser._utf8, Tolerant);
            reader.Read();
            JsonItem root = parser.ReadValue(ref reader, "the file", parser.LineOf(ref reader));
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            int line = (int)Math.Min(error.LineNumber ?? 0, lines.Length - 1);
            throw new InputException(input.Name, line + 1, Explain(lines[line], (int)(error.BytePositionInLine ?? 0)));
        }
        catch (InvalidOperationException)
        {
            throw new InputException(input.Name, parser._line, "a \\u escape is only half of a character.");
        }
    }

    private static string Explain(string line, int column)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line.TrimEnd());
        if (column >= bytes.Length)
        {
            return "the JSON stops short. Look for a missing value, quote, } or ].";
        }

        string rest = Encoding.UTF8.GetString(bytes.AsSpan(column));
        string hint = rest[0] switch
        {
            '\u201C' or '\u201D' or '\u201E' or '\u2018' or '\'' => "Use straight double quotes.",
            'x' or 'X' when column > 0 && bytes[column - 1] == '0' => "Put a hexadecimal number in quotes.",
            >= '0' and <= '9' when column > 0 && bytes[column - 1] == ',' => "Write decimals with a point.",
            '"' => "Look for a missing comma or colon before it.",
            '#' => "A comment starts with //.",
            _ => "Keys and text go in double quotes, with commas between values, and numbers look like 0.5.",
        };
        return $"this is not valid JSON, at {Spelling.Quote(rest)}. {hint}";
    }

    private JsonItem ReadValue(ref Utf8JsonReader reader, string key, long line)
    {
        JsonValueKind kind = reader.TokenType switch
        {
            JsonTokenType.StartObject => JsonValueKind.Object,
            JsonTokenType.StartArray => JsonValueKind.Array,
            JsonTokenType.String => JsonValueKind.String,
            JsonTokenType.Number => JsonValueKind.Number,
            JsonTokenType.True => JsonValueKind.True,
            JsonTokenType.False => JsonValueKind.False,
            _ => JsonValueKind.Null,
        };
        if (kind is not (JsonValueKind.Object or JsonValueKind.Array))
        {
            string text = kind == JsonValueKind.String
                ? reader.GetString()!
                : Encoding.UTF8.GetString(reader.ValueSpan);
            return new JsonItem(_file, line, key, kind, text, []);
        }

        List<JsonItem> children = [];
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            long childLine = LineOf(ref reader);
            string childKey = $"item {children.Count + 1} of {key}";
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                childKey = reader.GetString()!;
                reader.Read();
            }

            children.Add(ReadValue(ref reader, childKey, childLine));
        }

        return new JsonItem(_file, line, key, kind, "", children);
    }

    private long LineOf(ref Utf8JsonReader reader)
    {
        _line += _utf8.AsSpan(_counted..(int)reader.TokenStartIndex).Count((byte)'\n');
        _counted = (int)reader.TokenStartIndex;
        return _line;
    }
}
