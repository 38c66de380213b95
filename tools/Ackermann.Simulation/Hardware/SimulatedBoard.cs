namespace Ackermann.Simulation;

/// <summary>
/// A whole board on virtual time. Give <see cref="Hal"/> to a <see cref="ControlLoop"/>, and work its pins.
/// </summary>
public sealed class SimulatedBoard
{
    /// <summary>A board with these parameters stored, or a blank one.</summary>
    /// <exception cref="ArgumentException">The parameters have a conflict.</exception>
    public SimulatedBoard(ParameterSet? stored = null, long clockOriginUs = 0)
    {
        Clock = new VirtualClock { NowUs = clockOriginUs };
        Can = new SimulatedCanBus(Clock);
        Serial = new SimulatedSerialPort(Clock);
        Hal = new Board(
            Clock, Can, new SteeringAxle(Front, Front), new SteeringAxle(Rear, Rear), Heartbeat, Serial, Storage);
        if (stored is not null && !new ParameterStore(Storage).Save(stored))
        {
            string? conflict = stored.FindConflict(out Parameter culprit);
            throw new ArgumentException($"{ParameterTable.Get(culprit).Name} {conflict}.", nameof(stored));
        }
    }

    public Board Hal { get; }

    public VirtualClock Clock { get; }

    public SimulatedCanBus Can { get; }

    public SimulatedAxle Front { get; } = new();

    public SimulatedAxle Rear { get; } = new();

    public SimulatedPin Heartbeat { get; } = new();

    public SimulatedSerialPort Serial { get; }

    public SimulatedStorage Storage { get; } = new();
}
