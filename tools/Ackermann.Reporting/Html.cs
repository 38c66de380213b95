using System.Net;

namespace Ackermann.Reporting;

/// <summary>The only way that a caller's text gets into the page.</summary>
internal static class Html
{
    public static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));

    /// <summary>The text without the characters that XML forbids.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => rune.Value is < 0x20 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static string Class(Tone tone) => tone.ToString().ToLowerInvariant();

    public static string Card(string title, string body, string caption, bool half = false)
        => $"<section class=\"card{(half ? " half" : "")}\"><h2>{Escape(title)}</h2>\n{body}"
            + (caption.Length > 0 ? $"<p class=\"caption\">{Escape(caption)}</p>" : "") + "</section>";
}
