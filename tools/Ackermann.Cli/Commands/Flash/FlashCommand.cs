using Ackermann.Files;
using Ackermann.Link;

namespace Ackermann.Cli.Commands.Flash;

/// <summary>Checks an image, then has nanoff write the interpreter and the image to a board.</summary>
internal sealed class FlashCommand : ToolCommand
{
    private readonly Argument<string> _board = new("board") { Description = "stm32f769 or esp32." };

    private readonly Option<string> _image = new("--image")
    {
        Description = "The image. Without it, the one that was built under this folder.",
        HelpName = "FILE",
    };

    private readonly Option<string> _port = new("--port")
    {
        Description = "An ESP32's own USB port.",
        HelpName = "PORT",
    };

    private readonly Option<bool> _psram = new("--psram")
    {
        Description = "Use an ESP32 module's PSRAM, as on a WROVER. The controller probably needs it.",
    };

    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Print the commands, and run nothing." };

    private readonly Option<string> _firmwareVersion = new("--firmware-version")
    {
        Description = "Install this interpreter in place of the latest release.",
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
        foreach (Option option in new Option[] { _image, _port, _psram, _dryRun, _firmwareVersion, _nanoff })
        {
            Add(option);
        }
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ackermann flash stm32f769",
        "ackermann flash esp32 --psram --image Ackermann.Boards.Esp32.bin --port /dev/ttyUSB0",
        "ackermann flash esp32 --dry-run",
    ];

    public override Outcome Run(CommandContext context)
    {
        bool dryRun = context.Get(_dryRun);
        FlashTarget board = FlashTarget.Named(context.Get(_board));
        board = context.Get(_firmwareVersion) is { } version ? board.WithFirmware(version) : board;
        board = context.Get(_psram) ? board.WithPsram() : board;
        string image = CheckImage(context, board, dryRun);
        var flasher = new Flasher(board, image, ChoosePort(context, board, dryRun), Word(context, _nanoff));
        Outcome outcome = new Outcome().Data("board", board.Name).Data("dry_run", dryRun)
            .Data("commands", flasher.Commands);
        if (dryRun)
        {
            return flasher.Commands.Aggregate(outcome.Data("flashed", false), (text, command) => text.Line(command));
        }

        try
        {
            flasher.Run(context.Inform, context.Terminal.OutIsScreen && !context.Json ? null : context.Inform);
            IReadOnlyDictionary<string, string> checksums = board.NativeChecksums(image);
            return outcome.Data("flashed", true).Data("error", null).Data("native_checksums", checksums)
                .Line("If the board stays silent, its interpreter may lack these native checksums. "
                    + "\"nanoff --nanodevice --devicedetails --serialport PORT\" lists its own.")
                .Line(string.Join('\n', checksums.Select(library => $"  {library.Value}  {library.Key}")))
                .Line($"Flashed {board.Name}. Next: ackermann commission --port CONSOLE_PORT");
        }
        catch (BoardException failure)
        {
            outcome.IsNegative = true;
            return outcome.Data("flashed", false).Data("error", failure.Message).Line(failure.Message);
        }
    }

    // nanoff would take an empty value as absent, and one that starts with a dash as another option.
    private static string? Word(CommandContext context, Option<string> option) => context.Get(option) is "" or ['-', ..]
        ? throw new InputException(option.Name, $"{Spelling.Quote(context.Get(option)!)} is not a {option.HelpName}.")
        : context.Get(option);

    private string CheckImage(CommandContext context, FlashTarget board, bool dryRun)
    {
        if ((Word(context, _image) ?? (File.Exists(board.BuiltImage) ? board.BuiltImage : null)) is not { } image)
        {
            return dryRun
                ? board.BuiltImage
                : throw new InputException($"--image is needed, since there is no {board.BuiltImage} here. In the "
                    + $"repository, \"dotnet build firmware/boards/{board.Name} -c Release\" writes it.");
        }

        context.Inform(board.CheckImage(image));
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
