using Ackermann.Cli.Link;
using Ackermann.Files;
using Ackermann.Firmware;

namespace Ackermann.Cli.Commands.Commission;

internal sealed class CommissionCommand : ConsoleCommand
{
    private readonly Option<string> _save = new("--save")
    {
        Description = "Also keep the board's parameters in this vehicle file.",
        HelpName = "FILE",
    };

    public CommissionCommand()
        : base(
            "commission",
            "Be guided from a freshly flashed board to a calibrated, steering tug.",
            changesBoard: true,
            CommonOptions.Vehicle)
        => Add(_save);

    public override IReadOnlyList<string> Examples =>
    [
        "ackermann commission --port /dev/ttyUSB0",
        "ackermann commission --port COM3 --set wheelbase=2.9 --save tug.json",
    ];

    protected override Outcome Run(CommandContext context, PortAddress address)
    {
        using AtomicFile? file = context.OutputPath(_save) is { } path ? new AtomicFile(path) : null;
        using BoardConsole console = Connect(context, address);
        var dialogue = new Dialogue(context.Terminal, console);
        dialogue.Say("Reading the board. Nothing is saved before the last step, and Ctrl-C stops.");
        var bench = new Bench(console, WriterFor(console, context), dialogue);
        ParameterSet described = context.LoadVehicle(basis: bench.Vehicle);

        var outcome = new Outcome();
        try
        {
            bench.Step(() => bench.Change([.. ParameterText.Rows
                .Where(row => described[row.Id] != bench.Vehicle[row.Id])
                .Select(row => (row.Id, described[row.Id]))]));

            // Speed comes first: once a servo holds its angle, a tug that moves while disarmed is asked to stop.
            CheckSpeed(context, bench, outcome);
            foreach (bool isRear in described[Parameter.RearSteering] != 0 ? [false, true] : new[] { false })
            {
                SetUpAxle(context, bench, new BenchAxle(console, isRear), outcome);
            }

            bench.Step(bench.Save);
        }
        catch
        {
            bench.Undo();
            throw;
        }

        file?.Writer.Write(VehicleFile.ToJson(bench.Vehicle));
        file?.Commit();
        dialogue.Heading("Done");
        return outcome.Data("saved", true).Line("Saved on the board. Next, record a drive and calibrate the odometry.");
    }

    private static void CheckSpeed(CommandContext context, Bench bench, Outcome outcome)
    {
        var check = new SpeedCheck(bench);
        bench.Dialogue.Heading("Speed signal");
        bench.Step(check.RequireSignal);
        foreach ((string key, string label) in new[] { ("forward_m", "Forwards"), ("reverse_m", "Backwards") })
        {
            double? metres = bench.Step(() => check.Roll(forwards: key == "forward_m"));
            outcome.Add(key, label, metres, "m", "0.00");
            if (metres is null)
            {
                context.Warn($"the speed signal was not checked {label.ToLowerInvariant()}.");
            }
        }
    }

    private static void SetUpAxle(CommandContext context, Bench bench, BenchAxle axle, Outcome outcome)
    {
        var alignment = new AxleAlignment(bench, axle);
        bench.Dialogue.Heading($"Steering sign, {axle.Name}");
        bench.Step(() => bench.Dialogue.Ask(
            $"The {axle.Name} wheels will now move by themselves, from lock to lock.\nStand clear, then press Enter."));
        bench.Step(alignment.FindSign);

        bench.Dialogue.Heading($"Centre and locks, {axle.Name}");
        CurvePoint[] curve =
        [
            bench.Step(alignment.FindCentre),
            .. bench.Step(() => alignment.FindLock(side: 1)),
            .. bench.Step(() => alignment.FindLock(side: -1)),
        ];
        bench.Step(() => alignment.Finish(curve));

        bench.Dialogue.Heading($"Step response, {axle.Name}");
        bench.Step(() => bench.Dialogue.Ask(
            "The wheels will swing at the servo's full speed.\nStand clear, then press Enter."));
        Actuator actuator = bench.Step(new StepTest(bench, axle).Run);

        AxleKeys keys = axle.Keys;
        if (actuator.Rate < bench.Vehicle[keys.MaxRate])
        {
            context.Warn($"the {axle.Name} actuator is slower than {ParameterTable.Get(keys.MaxRate).Name}, which "
                + $"planners rely on. Lower that to {actuator.Rate} or less.");
        }

        Parameter[] found =
        [
            keys.ServoInverted, keys.ServoCentreUs, keys.Lock, keys.ActuatorDelay, keys.ActuatorLag, keys.ActuatorRate,
        ];
        foreach (ParameterInfo row in found.Select(ParameterTable.Get))
        {
            outcome.Add(row.Name, row.Name, bench.Vehicle[row.Id], row.Unit, "0.####");
        }

        curve = [.. curve.OrderBy(point => point.Angle)];
        outcome.Data($"{axle.Name}_pot", curve)
            .Row($"{axle.Name} pot", $"{string.Join(", ", curve.Select(point => point.Raw))} counts, right to left");
    }
}
