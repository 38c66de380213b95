using Ackermann.Cli.Commands.Sim;
using Ackermann.Firmware;
using Ackermann.Simulation;

namespace Ackermann.Cli.Commands.Live;

/// <summary>sim --live: opens the two ports, names them, and runs the tug against the wall clock.</summary>
internal sealed class LiveRun(CommandContext context, LiveOptions live)
{
    public Outcome Run(Scenario scenario, SimulationOptions options, double duration)
    {
        CancellationToken interrupt = context.Interrupt;
        TugSimulation simulation =
            ScenarioDriver.Start(scenario, options with { IsBlank = context.Get(live.Blank) }).Simulation;
        var summary = new RunSummary(simulation);
        using LiveTruth? truth = context.OutPath("truth.csv") is { } path ? new(context, path, simulation) : null;
        using RunRecorder? recorder = truth is null ? null : new(context, simulation, writesTruth: false);
        using LivePort serial = LivePort.Create(context.Get(live.Tcp)), slcan = LivePort.Create(context.Get(live.Tcp));
        var rig = new LiveRig(simulation, scenario, serial, slcan, context.Inform);
        rig.Restarted += () => truth?.Restart();
        Announce(serial, slcan);

        var keyboard = new Keyboard(context.Terminal);
        var pacer = new Pacer(TimeSpan.FromMicroseconds(ControlLoop.PeriodUs / (context.Get(live.Pace) ?? 1)));
        do
        {
            pacer.Wait();
            rig.Step();
            summary.Update();
            truth?.Record();
            recorder?.Record(summary.PositionError);
            if (keyboard.Next() is { } line)
            {
                rig.Obey(line);
            }
        }
        while (simulation.TickDueUs < Math.Round(duration * 1e6) && !rig.HasQuit && !interrupt.IsCancellationRequested);

        Outcome outcome = summary.Describe(scenario.Name, options.Seed);
        context.Inform(outcome.ToText().TrimEnd());
        if (recorder is not null)
        {
            recorder.Commit();
            SimReport.Build(scenario, options, summary, recorder.Samples).Save(context.OutPath("report.html")!);
            context.Inform($"Wrote report.html, track.csv, truth.csv and can.log in {context.OutFolder}");
        }

        outcome.IsNegative = summary.Faults.Count > 0;
        return outcome;
    }

    private void Announce(LivePort serial, LivePort slcan)
    {
        Outcome ports = new Outcome()
            .Add("serial_port", "Console", serial.Name)
            .Add("slcan_port", "CAN (SLCAN)", slcan.Name);
        context.Print(ports, isFinal: false);
        context.Inform($"Watch it from another terminal: ackermann monitor --port {serial.Name}");
        context.Inform(LiveRig.Commands);
    }
}
