using OxyPlot;

namespace Ackermann.Reporting;

/// <summary>The colours of charts. They match report.css.</summary>
internal static class Palette
{
    public static readonly OxyColor Text = OxyColor.Parse("#5b6877");
    public static readonly OxyColor Frame = OxyColor.Parse("#c9d1da");
    public static readonly OxyColor Grid = OxyColor.Parse("#edf0f4");

    public static OxyColor Of(Ink ink) => OxyColor.Parse(ink switch
    {
        Ink.Orange => "#e07b00",
        Ink.Green => "#0f9470",
        Ink.Purple => "#9a56b8",
        Ink.Red => "#c22f2f",
        Ink.Reference => "#b4bec9",
        _ => "#2563b0",
    });

    public static OxyColor Of(Tone tone) => tone switch
    {
        Tone.Good => OxyColor.Parse("#17794d"),
        Tone.Warning => OxyColor.Parse("#a86400"),
        Tone.Bad => Of(Ink.Red),
        _ => Text,
    };

    public static string Css(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
}
