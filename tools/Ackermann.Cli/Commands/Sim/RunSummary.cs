using Ackermann.Firmware;
using Ackermann.Simulation;

namespace Ackermann.Cli.Commands.Sim;

/// <summary>The figures of a simulated run, gathered tick by tick.</summary>
internal sealed class RunSummary(TugSimulation simulation)
{
    private readonly List<(double Time, Fault Fault)> _faults = [];
    private Fault _fault;
    private (double X, double Y, double Heading)? _crabStart;

    public TugSimulation Simulation => simulation;

    /// <summary>Metres between the estimate and the truth, now.</summary>
    public double PositionError { get; private set; }

    public double WorstPositionError { get; private set; }

    /// <summary>The position error as a percentage of the distance; NaN before the tug has moved.</summary>
    public double ErrorPercent
        => simulation.Tug.Distance > 0 ? 100 * PositionError / simulation.Tug.Distance : double.NaN;

    public IReadOnlyList<(double Time, Fault Fault)> Faults => _faults;

    public bool HasArmed { get; private set; }

    public Refusal LastRefusal { get; private set; }

    /// <summary>The true tug's longest move across its heading in one spell of crab mode, in metres.</summary>
    public double? CrabSideways { get; private set; }

    /// <summary>Its largest change of heading in one spell of crab mode, in radians.</summary>
    public double? CrabTurn { get; private set; }

    public void Update()
    {
        (ControllerStatus status, SimulatedTug tug) = (simulation.Status, simulation.Tug);
        PositionError = double.Hypot(status.Pose.X - tug.X, status.Pose.Y - tug.Y);
        WorstPositionError = Math.Max(WorstPositionError, PositionError);
        HasArmed |= status.State == ControllerState.Armed;
        LastRefusal = status.Refusal == Refusal.None ? LastRefusal : status.Refusal;
        if (status.Fault != _fault && status.Fault != Fault.None)
        {
            _faults.Add((simulation.Time - simulation.Uptime + (status.FaultTimeUs / 1e6), status.Fault));
        }

        _fault = status.Fault;
        _crabStart = status.Mode == SteeringMode.Crab ? _crabStart ?? (tug.X, tug.Y, tug.Heading) : null;
        if (_crabStart is var (x, y, heading))
        {
            double sideways = ((tug.Y - y) * Math.Cos(heading)) - ((tug.X - x) * Math.Sin(heading));
            CrabSideways = Math.Max(CrabSideways ?? 0, Math.Abs(sideways));
            CrabTurn = Math.Max(CrabTurn ?? 0, Math.Abs(Math.IEEERemainder(tug.Heading - heading, Math.Tau)));
        }
    }

    public Outcome Describe(string scenario, int seed)
    {
        double headingError = Math.IEEERemainder(simulation.Status.Pose.Heading - simulation.Tug.Heading, Math.Tau);
        Outcome outcome = new Outcome()
            .Add("scenario", "Scenario", scenario)
            .Add("seed", "Seed", seed)
            .Add("duration_s", "Duration", simulation.TickDueUs / 1e6, "s", "0.0#")
            .Add("distance_m", "Distance", simulation.Tug.Distance, "m", "0.00")
            .Add("position_error_m", "Final position error", PositionError, "m", "0.000")
            .Add("position_error_percent", "  of the distance", ErrorPercent, "%", "0.000")
            .Add("max_position_error_m", "Worst position error", WorstPositionError, "m", "0.000")
            .Add("heading_error_deg", "Final heading error", double.RadiansToDegrees(headingError), "deg", "0.00")
            .Add("pose_degraded", "Pose degraded", simulation.Status.PoseDegraded);
        if (CrabTurn is { } turn)
        {
            outcome.Add("crab_sideways_m", "Sideways in crab mode", CrabSideways, "m", "0.00")
                .Add("crab_heading_change_deg", "Turn in crab mode", double.RadiansToDegrees(turn), "deg", "0.00");
        }

        if (_faults is not [var (time, fault), ..])
        {
            return outcome.Add("fault", "Fault", (string?)null).Data("fault_time_s", null);
        }

        return outcome.Data("fault", Names.Of(fault)).Data("fault_time_s", time)
            .Row("Fault", $"{Names.Of(fault)} at {time:0.000} s: {Names.Explain(fault)}");
    }
}
