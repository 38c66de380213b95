using System.Text.RegularExpressions;
using Ackermann.Files;

namespace Ackermann.Reporting;

/// <summary>
/// One HTML page that needs no network and no script: figures, then notes, then cards in their order.
/// </summary>
public sealed partial class Report(string title, string subtitle = "")
{
    private readonly List<string> _figures = [];
    private readonly List<string> _notes = [];
    private readonly List<string> _cards = [];

    /// <summary>Adds a headline figure, such as ("Distance", "132.4", "m").</summary>
    public Report Figure(string label, string value, string unit = "", Tone tone = Tone.Plain)
    {
        _figures.Add($"<div class=\"{Html.Class(tone)}\"><dt>{Html.Escape(label)}</dt>"
            + $"<dd>{Html.Escape(value)} <small>{Html.Escape(unit)}</small></dd></div>");
        return this;
    }

    public Report Note(string text, Tone tone = Tone.Plain)
    {
        _notes.Add($"<p class=\"note {Html.Class(tone)}\">{Html.Escape(text)}</p>");
        return this;
    }

    public Report Warnings(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Note(warning, Tone.Warning);
        }

        return this;
    }

    /// <summary>Adds a table. Columns of numbers are set to the right.</summary>
    public Report Table(string heading, string[] columns, IEnumerable<string[]> rows, string caption = "")
    {
        string[][] body = [.. rows];
        bool[] numeric = [.. columns.Select((_, i) => body.All(row => i >= row.Length || Number().IsMatch(row[i])))];
        string Row(string tag, string[] cells) => "<tr>" + string.Concat(cells.Select((cell, i)
            => $"<{tag}{(numeric.ElementAtOrDefault(i) ? " class=\"number\"" : "")}>{Html.Escape(cell)}</{tag}>"))
            + "</tr>\n";

        string table = $"<table><thead>{Row("th", columns)}</thead>"
            + $"<tbody>{string.Concat(body.Select(row => Row("td", row)))}</tbody></table>";
        _cards.Add(Html.Card(heading, $"<div class=\"scroll\">{table}</div>", caption));
        return this;
    }

    /// <summary>Draws the chart as it is now.</summary>
    public Report Add(Chart chart)
    {
        _cards.Add(chart.ToHtml($"chart{_cards.Count}-"));
        return this;
    }

    public void Save(string path) => AtomicFile.Write(path, ToHtml());

    public string ToHtml()
    {
        using var style = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header><h1>{Html.Escape(title)}</h1><p>{Html.Escape(subtitle)}</p></header>
            <dl class="figures">{string.Join('\n', _figures)}</dl>
            {string.Join('\n', _notes)}
            <main>
            {string.Join('\n', _cards)}
            </main>
            <footer>ackermann {typeof(Report).Assembly.GetName().Version?.ToString(3)}</footer>
            </body>
            </html>

            """;
    }

    [GeneratedRegex(@"^([-+]?[\d.,]+([eE][-+]?\d+)?\s?\S{0,6}|-?)$")]
    private static partial Regex Number();
}
