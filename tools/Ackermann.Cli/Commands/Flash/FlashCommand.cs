using Ackermann.Files;

namespace Ackermann.Cli.Commands.Flash;

/// <summary>Checks an image, then has nanoff write the interpreter and the image to a board.</summary>
internal sealed class FlashCommand : ToolCommand
{
    private readonly Argument<string> _board = new("board") { Description = "stm32f769 or esp32." };

    private readonly Option<string> _image = new("--image")
    {
        Description = "The .bin file that the board's project built.",
        HelpName = "FILE",
    };

    private readonly Option<string> _port = new("--port")
    {
        Description = "An ESP32's own USB port.",
        HelpName = "PORT",
    };

    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Print the commands, and run nothing." };

    private readonly Option<string> _firmwareVersion = new("--firmware-version")
    {
        Description = "Install this interpreter in place of the pinned one.",
        HelpName = "VERSION",
    };

    private readonly Option<string> _nanoff = new("--nanoff")
    {
        Description = "The nanoff program, if it is not on the PATH.",
        HelpName = "FILE",
    };

    public FlashCommand()
        : base("flash", "Write nanoFramework and the controller to a board, with nanoff.", CommonOptions.None)
    {
        Add(_board);
        foreach (Option option in new Option[] { _image, _port, _dryRun, _firmwareVersion, _nanoff })
        {
            Add(option);
        }
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ackermann flash stm32f769 --image Ackermann.Boards.Stm32F769.bin",
        "ackermann flash esp32 --image Ackermann.Boards.Esp32.bin --port /dev/ttyUSB0",
        "ackermann flash esp32 --dry-run",
    ];

    public override Outcome Run(CommandContext context)
    {
        bool dryRun = context.Get(_dryRun);
        FlashTarget board = ChooseBoard(context);
        string[][] steps = board.Steps(CheckImage(context, board, dryRun), ChoosePort(context, board, dryRun));
        var nanoff = new Nanoff(Word(context, _nanoff) ?? Nanoff.DefaultProgram);
        Outcome outcome = new Outcome().Data("board", board.Name).Data("dry_run", dryRun)
            .Data("commands", steps.Select(nanoff.Show));
        if (dryRun)
        {
            return steps.Aggregate(outcome.Data("flashed", false), (text, step) => text.Line(nanoff.Show(step)));
        }

        string? failure = Write(context, nanoff, board, steps);
        outcome.IsNegative = failure != null;
        return outcome.Data("flashed", failure == null).Data("error", failure)
            .Line(failure ?? $"Flashed {board.Name}. Next: ackermann commission --port CONSOLE_PORT");
    }

    // Returns what went wrong, or null.
    private static string? Write(CommandContext context, Nanoff nanoff, FlashTarget board, string[][] steps)
    {
        string[] failures =
        [
            $"nanoff could not install the interpreter, so the image was not written. If it did not find version "
                + $"{board.FirmwareVersion}, pick one from \"nanoff --listtargets\" "
                + "and give it with --firmware-version.",
            "nanoff could not write the image, so the board has no working controller. Flash it again.",
        ];
        foreach ((string[] step, string failure) in steps.Zip(failures))
        {
            context.Inform(nanoff.Show(step));
            int status = nanoff.Run(step, context.Terminal.OutIsScreen && !context.Json ? null : context.Inform);
            if (status != 0)
            {
                return $"{failure} (Its exit status was {status}.)";
            }
        }

        return null;
    }

    // nanoff would take an empty value as absent, and one that starts with a dash as another option.
    private static string? Word(CommandContext context, Option<string> option) => context.Get(option) is "" or ['-', ..]
        ? throw new InputException(option.Name, $"{Spelling.Quote(context.Get(option)!)} is not a {option.HelpName}.")
        : context.Get(option);

    private FlashTarget ChooseBoard(CommandContext context)
    {
        FlashTarget board = FlashTarget.Named(context.Get(_board));
        if (context.Get(_firmwareVersion) is not { } text)
        {
            return board;
        }

        // Before 1.14 an ESP32's flash was laid out differently, and version 2 runs another assembly format.
        return Version.TryParse(text, out Version? version) && version is { Major: 1, Minor: >= 14, Revision: >= 0 }
            ? board with { FirmwareVersion = version.ToString() }
            : throw new InputException(
                _firmwareVersion.Name,
                $"{Spelling.Quote(text)} is not a version from 1.14 and below 2, "
                + $"with four parts like {board.FirmwareVersion}.");
    }

    private string CheckImage(CommandContext context, FlashTarget board, bool dryRun)
    {
        if (Word(context, _image) is not { } image)
        {
            return dryRun
                ? board.BuiltImage
                : throw new InputException($"--image is needed. The build writes {board.BuiltImage}.");
        }

        IReadOnlyList<ImageAssembly> assemblies = ImageCheck.Run(image, board);
        context.Inform($"{image}: {assemblies.Count} sound assemblies for {board.Name}, "
            + $"{(assemblies.Sum(assembly => assembly.Length) + 1023) / 1024} of {board.DeploymentBytes / 1024} KiB");
        return image;
    }

    private string ChoosePort(CommandContext context, FlashTarget board, bool dryRun)
    {
        string? port = Word(context, _port);
        if (port != null && !board.UsesSerialPort)
        {
            context.Warn($"--port is not used: {board.Name} is flashed through its ST-LINK.");
        }

        return port ?? (dryRun || !board.UsesSerialPort
            ? "PORT"
            : throw new InputException($"--port is needed for {board.Name}. \"nanoff --listports\" lists the ports."));
    }
}
