namespace Ackermann.Reporting;

/// <summary>The colour of a series. The hues stay apart for colour-blind readers.</summary>
public enum Ink
{
    /// <summary>The next unused one of blue, orange, green and purple.</summary>
    Auto,
    Blue,
    Orange,
    Green,
    Purple,
    Red,

    /// <summary>Broad and pale, for the truth or a reference that other lines lie on top of.</summary>
    Reference,
}
