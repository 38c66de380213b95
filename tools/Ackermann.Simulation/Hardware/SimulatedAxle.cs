namespace Ackermann.Simulation;

/// <summary>One axle's two pins: the pot's reading, which the caller sets, and the servo's pulse.</summary>
public sealed class SimulatedAxle : IAnalogInput, IServoOutput
{
    /// <summary>What the next conversion gives, in ADC counts.</summary>
    public int PotRaw { get; set; }

    /// <summary>The pulse width in microseconds, or null while there are no pulses.</summary>
    public int? PulseUs { get; private set; }

    /// <summary>While set, reading the pot and writing a pulse throw it.</summary>
    public Exception? Failure { get; set; }

    int IAnalogInput.Read() => Failure is null ? PotRaw : throw Failure;

    void IServoOutput.Write(int pulseUs) => PulseUs = Failure is null ? pulseUs : throw Failure;

    void IServoOutput.Silence() => PulseUs = null;
}
