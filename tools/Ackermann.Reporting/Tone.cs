namespace Ackermann.Reporting;

/// <summary>Whether a figure, a note or an event is good news. It sets the colour.</summary>
public enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}
