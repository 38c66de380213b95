namespace Ackermann.Feasibility;

/// <summary>
/// A tolerance that successive steps share. Rounding errors cancel from one step to the next and stay inside it. A
/// true excess adds up and overflows it, however finely the trajectory is sampled.
/// </summary>
internal sealed class Slack
{
    private double _above;
    private double _below;

    /// <summary>Adds one step's change, which should lie within ±allowed.</summary>
    public bool Overflows(double change, double allowed, double tolerance)
    {
        double above = _above + change - allowed;
        double below = _below - change - allowed;
        _above = Math.Clamp(above, 0, tolerance);
        _below = Math.Clamp(below, 0, tolerance);
        return Math.Abs(change) > allowed && (change > 0 ? above : below) > tolerance + 1e-12;
    }
}
