using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ackermann.Cli.Shell;

/// <summary>What a command found. It prints either as aligned text or as one JSON object.</summary>
internal sealed class Outcome
{
    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new FiniteOrNull() },
    };

    private readonly JsonObject _json = [];

    // A line without a label stands alone.
    private readonly List<(string? Label, string Text)> _lines = [];

    /// <summary>The answer is no, so the exit status is 1.</summary>
    public bool IsNegative { get; set; }

    /// <summary>An enumeration's member as the output spells it, such as "too_tight".</summary>
    public static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>
    /// A number: in full under the key, and rounded beside the label. Null, NaN and infinity are JSON's null.
    /// </summary>
    public Outcome Add(string key, string label, double? value, string unit = "", string format = "0.###")
        => Data(key, value).Row(label, value is { } number && double.IsFinite(number)
            ? $"{Round(number, format)} {unit}".TrimEnd()
            : "none");

    public Outcome Add(string key, string label, string? value) => Data(key, value).Row(label, value ?? "none");

    public Outcome Add(string key, string label, bool value) => Data(key, value).Row(label, value ? "yes" : "no");

    /// <summary>For JSON only: a value, a list, or an object whose property names become snake_case.</summary>
    public Outcome Data(string key, object? value)
    {
        _json.Add(key, JsonSerializer.SerializeToNode(value, JsonStyle));
        return this;
    }

    /// <summary>For text only: a label and its value.</summary>
    public Outcome Row(string label, string text)
    {
        _lines.Add((label, text));
        return this;
    }

    /// <summary>For text only: a sentence, or a blank line.</summary>
    public Outcome Line(string text = "")
    {
        _lines.Add((null, text));
        return this;
    }

    /// <summary>For text only: aligned columns.</summary>
    public Outcome Table(string[] columns, IEnumerable<string[]> rows)
    {
        string[][] all = [columns, .. rows];
        int[] widths = [.. columns.Select((_, column) => all.Max(row => row[column].Length))];
        foreach (string[] row in all)
        {
            Line(string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        }

        return this;
    }

    public string ToText()
    {
        int width = _lines.Select(line => line.Label?.Length ?? 0).DefaultIfEmpty().Max() + 2;
        return string.Concat(_lines.Select(line => line.Label?.PadRight(width) + line.Text + Environment.NewLine));
    }

    public string ToJson(IReadOnlyList<string> warnings)
    {
        _json["warnings"] = JsonSerializer.SerializeToNode(warnings);
        return _json.ToJsonString(JsonStyle);
    }

    private static string Round(double number, string format)
    {
        string text = number.ToString(format, CultureInfo.InvariantCulture);
        return text.Trim('-', '0', '.').Length == 0 ? text.TrimStart('-') : text;
    }
}
