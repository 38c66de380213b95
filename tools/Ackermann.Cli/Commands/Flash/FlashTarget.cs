using Ackermann.Files;

namespace Ackermann.Cli.Commands.Flash;

/// <summary>One board of nanoff.json, which is built into the tool.</summary>
/// <param name="Application">The assembly that makes an image this board's.</param>
internal sealed record FlashTarget(
    string Name,
    string Target,
    string FirmwareVersion,
    bool UsesSerialPort,
    string DeploymentAddress,
    int DeploymentBytes,
    string Application)
{
    private const string FileName = "nanoff.json";

    public static IReadOnlyList<FlashTarget> All { get; } = Load();

    /// <summary>Where the board's project puts its image.</summary>
    public string BuiltImage => $"firmware/boards/{Name}/bin/Release/{Application}.bin";

    public static FlashTarget Named(string name)
    {
        string[] names = [.. All.Select(board => board.Name)];
        string known = Spelling.Find(name, names) ?? throw new InputException(
            $"there is no board {Spelling.Quote(name)}. The boards are {string.Join(" and ", names)}.");
        return All.Single(board => board.Name == known);
    }

    /// <summary>
    /// nanoff's arguments for the interpreter, then for the image. They must be two runs, and must give the address:
    /// on an ESP32, nanoff's default lies inside the interpreter, and with --update it ignores --address.
    /// </summary>
    public string[][] Steps(string image, string port)
    {
        string[] board = ["--target", Target, .. UsesSerialPort ? new[] { "--serialport", port } : ["--jtag"]];
        string[] restart = UsesSerialPort ? [] : ["--reset"];
        return
        [
            [.. board, "--update", "--fwversion", FirmwareVersion],
            [.. board, "--deploy", "--image", image, "--address", DeploymentAddress, .. restart],
        ];
    }

    private static FlashTarget[] Load()
    {
        using var reader = new StreamReader(typeof(FlashTarget).Assembly.GetManifestResourceStream(FileName)!);
        JsonItem boards = JsonItem.Parse(FileName, reader.ReadToEnd()).AsDocument(1, "boards").Required("boards");
        return [.. boards.AsList().Select(Read)];
    }

    private static FlashTarget Read(JsonItem item)
    {
        JsonMembers board = item.AsObject(
            "name", "target", "firmware_version", "interface", "deployment_address", "deployment_kib", "application");

        // nanoff skips the first two characters unseen, and takes an address of 0 for its default.
        JsonItem address = board.Required("deployment_address");
        if (address.AsText() is not ['0', 'x', .. string digits] || !digits.All(char.IsAsciiHexDigit)
            || digits.Trim('0').Length == 0)
        {
            throw address.Error("deployment_address must be hexadecimal, such as \"0x1E0000\".");
        }

        return new FlashTarget(
            board.Required("name").AsText(),
            board.Required("target").AsText(),
            board.Required("firmware_version").AsText(),
            board.Required("interface").AsChoice("jtag", "serial") == "serial",
            address.AsText(),
            board.Required("deployment_kib").AsWhole(1, 1 << 16) * 1024,
            board.Required("application").AsText());
    }
}
