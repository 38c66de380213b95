namespace Ackermann.Simulation;

/// <summary>Plays a scenario's steps into a simulation, from now, and from the first again after the last.</summary>
internal sealed class ScenarioDriver(TugSimulation simulation, IReadOnlyList<ScenarioStep> steps)
{
    private int _index;
    private long _stepEndsUs = simulation.TickDueUs + Microseconds(steps[0]);

    /// <summary>A simulation of the scenario with its faults planned, and the driver that plays it.</summary>
    public static ScenarioDriver Start(Scenario scenario, SimulationOptions options)
    {
        var simulation = new TugSimulation(options);
        foreach (Injection injection in scenario.Injections)
        {
            simulation.Inject(injection);
        }

        return new ScenarioDriver(simulation, scenario.Steps);
    }

    public TugSimulation Simulation => simulation;

    /// <summary>Asks for what the present step wants, and runs one tick.</summary>
    public void Step()
    {
        while (simulation.TickDueUs >= _stepEndsUs)
        {
            _index = (_index + 1) % steps.Count;
            _stepEndsUs += Microseconds(steps[_index]);
        }

        ScenarioStep step = steps[_index];
        Autonomy autonomy = simulation.Autonomy;
        (autonomy.Steering, autonomy.Mode, autonomy.Enable) = (step.Steering, step.Mode, step.Enable);

        // The autonomy computer drives only while it can steer. Without enable, a person does.
        bool mayDrive = !step.Enable || autonomy.Status.State == ControllerState.Armed;
        simulation.Tug.TargetSpeed = mayDrive ? step.Speed : 0;
        simulation.Step();
    }

    private static long Microseconds(ScenarioStep step) => (long)Math.Round(step.Duration * 1e6);
}
