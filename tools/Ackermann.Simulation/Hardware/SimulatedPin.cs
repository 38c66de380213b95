namespace Ackermann.Simulation;

/// <summary>An output pin that counts its edges.</summary>
public sealed class SimulatedPin : IDigitalOutput
{
    public event Action? Toggled;

    public long Toggles { get; private set; }

    void IDigitalOutput.Toggle()
    {
        Toggles++;
        Toggled?.Invoke();
    }
}
