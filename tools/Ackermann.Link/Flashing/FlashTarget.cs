using Ackermann.Files;

namespace Ackermann.Link;

/// <summary>A kind of board that can be flashed: one entry of nanoff.json, which is built in.</summary>
public sealed class FlashTarget
{
    private const string FileName = "nanoff.json";

    private readonly string? _psramTarget;
    private readonly string _deploymentAddress;
    private string _target;

    private FlashTarget(JsonItem item)
    {
        JsonMembers board = item.AsObject(
            "name", "target", "psram_target", "firmware_version", "interface", "deployment_address", "deployment_kib",
            "application");

        // nanoff skips the first two characters unseen, and takes an address of 0 for its default.
        JsonItem address = board.Required("deployment_address");
        if (address.AsText() is not ['0', 'x', .. string digits] || !digits.All(char.IsAsciiHexDigit)
            || digits.Trim('0').Length == 0)
        {
            throw address.Error("deployment_address must be hexadecimal, such as \"0x1E0000\".");
        }

        Name = board.Required("name").AsText();
        _target = board.Required("target").AsText();
        _psramTarget = board["psram_target"]?.AsText();
        FirmwareVersion = board["firmware_version"]?.AsText();
        UsesSerialPort = board.Required("interface").AsChoice("jtag", "serial") == "serial";
        _deploymentAddress = address.AsText();
        DeploymentBytes = board.Required("deployment_kib").AsWhole(1, 1 << 16) * 1024;
        Application = board.Required("application").AsText();
    }

    /// <summary>Such as "stm32f769" or "esp32".</summary>
    public string Name { get; }

    /// <summary>The version of nanoFramework's interpreter to install. Null takes the latest release.</summary>
    public string? FirmwareVersion { get; private set; }

    /// <summary>Whether it is flashed through a serial port, and not through an ST-LINK.</summary>
    public bool UsesSerialPort { get; }

    /// <summary>Where the board's project puts its image, from the root of the repository.</summary>
    public string BuiltImage => $"firmware/boards/{Name}/bin/Release/{Application}.bin";

    internal static IReadOnlyList<FlashTarget> All { get; } = Load();

    internal int DeploymentBytes { get; }

    /// <summary>The assembly that makes an image this board's.</summary>
    internal string Application { get; }

    /// <summary>The board of this name, in any letter case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static FlashTarget Named(string name)
    {
        string[] names = [.. All.Select(board => board.Name)];
        string known = Spelling.Find(name, names) ?? throw new InputException(
            $"there is no board {Spelling.Quote(name)}. The boards are {string.Join(" and ", names)}.");
        return All.Single(board => board.Name == known);
    }

    /// <summary>The same board with this interpreter in place of the latest.</summary>
    /// <exception cref="InputException">That version cannot run the image.</exception>
    public FlashTarget WithFirmware(string version)
    {
        // Before 1.14 an ESP32's flash was laid out differently, and version 2 runs another assembly format.
        if (!Version.TryParse(version, out Version? parts) || parts is not { Major: 1, Minor: >= 14, Revision: >= 0 })
        {
            throw new InputException("--firmware-version", $"{Spelling.Quote(version)} is not a version from 1.14 and "
                + "below 2, with four parts, as \"nanoff --listtargets\" shows them.");
        }

        var board = (FlashTarget)MemberwiseClone();
        board.FirmwareVersion = parts.ToString();
        return board;
    }

    /// <summary>The same board with the interpreter that keeps its heap in a module's PSRAM.</summary>
    /// <exception cref="InputException">This kind of board has none.</exception>
    public FlashTarget WithPsram()
    {
        var board = (FlashTarget)MemberwiseClone();
        board._target = _psramTarget ?? throw new InputException("--psram", $"{Name} has no PSRAM.");
        return board;
    }

    /// <summary>Checks that this board would start an image, and returns a line that describes it.</summary>
    /// <exception cref="InputException">It would not.</exception>
    public string CheckImage(string path)
    {
        IReadOnlyList<ImageAssembly> assemblies = ImageCheck.Run(path, this);
        return $"{path}: {assemblies.Count} sound assemblies for {Name}, "
            + $"{(assemblies.Sum(assembly => assembly.Length) + 1023) / 1024} of {DeploymentBytes / 1024} KiB";
    }

    /// <summary>
    /// The checksum of each library in an image that has native code, such as "0x549C856D" for "mscorlib". The
    /// interpreter starts the image only if its own are the same.
    /// </summary>
    /// <exception cref="InputException">This board would not start the image.</exception>
    public IReadOnlyDictionary<string, string> NativeChecksums(string path) => ImageCheck.Run(path, this)
        .Where(assembly => assembly.NativeChecksum != 0)
        .DistinctBy(assembly => assembly.Key.Name)
        .ToDictionary(assembly => assembly.Key.Name, assembly => $"0x{assembly.NativeChecksum:X8}");

    /// <summary>
    /// nanoff's arguments for the interpreter, then for the image. They must be two runs, and must give the address:
    /// on an ESP32, nanoff's default lies inside the interpreter, and with --update it ignores --address.
    /// </summary>
    internal string[][] Steps(string image, string port)
    {
        string[] board = ["--target", _target, .. UsesSerialPort ? new[] { "--serialport", port } : ["--jtag"]];
        string[] restart = UsesSerialPort ? [] : ["--reset"];
        string[] version = FirmwareVersion is null ? [] : ["--fwversion", FirmwareVersion];
        return
        [
            [.. board, "--update", .. version],
            [.. board, "--deploy", "--image", image, "--address", _deploymentAddress, .. restart],
        ];
    }

    private static FlashTarget[] Load()
    {
        using var reader = new StreamReader(typeof(FlashTarget).Assembly.GetManifestResourceStream(FileName)!);
        JsonItem boards = JsonItem.Parse(FileName, reader.ReadToEnd()).AsDocument(1, "boards").Required("boards");
        return [.. boards.AsList().Select(item => new FlashTarget(item))];
    }
}
