using Ackermann.Link;

namespace Ackermann.Cli.Tests.Flash;

public sealed class FlashCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Calls => _folder.PathOf("calls.txt");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "stm32f769",
        "nanoff --target ST_STM32F769I_DISCOVERY --jtag --update",
        "nanoff --target ST_STM32F769I_DISCOVERY --jtag --deploy --image "
            + "firmware/boards/stm32f769/bin/Release/Ackermann.Boards.Stm32F769.bin --address 0x080C0000 --reset")]
    [InlineData(
        "ESP32",
        "nanoff --target ESP32_REV0 --serialport PORT --update",
        "nanoff --target ESP32_REV0 --serialport PORT --deploy --image "
            + "firmware/boards/esp32/bin/Release/Ackermann.Boards.Esp32.bin --address 0x1E0000")]
    public void A_dry_run_needs_nothing_and_prints_only_the_commands(string board, string update, string deploy)
    {
        Assert.Equal(
            [update, deploy, ""],
            Tool.Run("flash", board, "--dry-run").Expect(0).Out.ReplaceLineEndings("\n").Split('\n'));
        Assert.Equal(
            deploy, Tool.Run("flash", board, "--dry-run", "--json").Json.GetProperty("commands")[1].GetString());
    }

    [Fact]
    public void Only_an_ESP32_has_an_interpreter_for_PSRAM()
    {
        string plain = Tool.Run("flash", "esp32", "--dry-run").Expect(0).Out;

        Assert.Equal(
            plain.Replace("ESP32_REV0", "ESP32_PSRAM_REV0"),
            Tool.Run("flash", "esp32", "--psram", "--dry-run").Expect(0).Out);
        Assert.Contains("stm32f769 has no PSRAM", Tool.Run("flash", "stm32f769", "--psram").Expect(2).Error);
    }

    [Fact]
    public void Each_board_names_the_image_that_its_project_builds() => Assert.All(FlashTarget.All, board =>
        Assert.True(File.Exists(Repository.PathOf($"firmware/boards/{board.Name}/{board.Application}.csproj"))));

    [SkippableFact]
    public void The_interpreter_goes_first_and_nanoff_talks_on_standard_error()
    {
        string image = Save(Images.For(Images.Esp32), "my $image's.bin");
        ToolRun run = Flash("esp32", "--image", image, "--port", "COM7", "--firmware-version", "1.17.0.9", "--json");
        Assert.True(run.Expect(0).Json.GetProperty("flashed").GetBoolean());
        Assert.Equal("0x0BADCAFE", run.Json.GetProperty("native_checksums").GetProperty("Spi").GetString());
        Assert.Contains("fake nanoff speaks", run.Error);
        Assert.Contains(@"my $image'\''s.bin' --address", run.Error);
        Assert.Equal(
            [
                "--target|ESP32_REV0|--serialport|COM7|--update|--fwversion|1.17.0.9|--verbosity|m|",
                $"--target|ESP32_REV0|--serialport|COM7|--deploy|--image|{image}|--address|0x1E0000|--verbosity|m|",
            ],
            File.ReadAllLines(Calls));
    }

    [SkippableFact]
    public void A_dry_run_checks_the_image_and_runs_nothing()
    {
        ToolRun run = Flash("stm32f769", "--image", Save(Images.For(Images.Stm32)), "--port", "COM7", "--dry-run");
        Assert.Contains("3 sound assemblies", run.Expect(0).Error);
        Assert.Contains("--port is not used", run.Error);
        Assert.False(File.Exists(Calls));
    }

    [SkippableTheory]
    [InlineData("--update", 1, "the image was not written")]
    [InlineData("--deploy", 2, "no working controller")]
    public void A_failed_step_is_the_last_and_says_what_state_the_board_is_in(string failOn, int calls, string message)
    {
        string image = Save(Images.For(Images.Stm32));
        ToolRun run = Tool.Run("flash", "stm32f769", "--image", image, "--nanoff", FakeNanoff(failOn)).Expect(1);
        Assert.Contains(message, run.Out);
        Assert.Contains("status was 41", run.Out);
        Assert.DoesNotContain("--firmware-version", run.Out);
        Assert.Equal(calls, File.ReadAllLines(Calls).Length);
    }

    [SkippableFact]
    public void Only_a_version_that_nanoff_did_not_find_is_blamed()
    {
        string[] board = ["flash", "stm32f769", "--image", Save(Images.For(Images.Stm32))];
        ToolRun run = Tool.Run([.. board, "--firmware-version", "1.16.0.404", "--nanoff", FakeNanoff("nothing")]);
        Assert.Contains("did not find version 1.16.0.404", run.Expect(1).Out);
    }

    [Fact]
    public void A_missing_nanoff_says_how_to_install_it() =>
        Tool.Run("flash", "stm32f769", "--image", Save(Images.For(Images.Stm32)), "--nanoff", _folder.PathOf("absent"))
            .ExpectBadInput("cannot run", "dotnet tool install -g nanoff");

    [SkippableFact]
    public void A_wrong_image_is_refused_before_nanoff_runs()
    {
        byte[] good = Images.For(Images.Stm32);
        (byte[] Bytes, string Cause)[] cases =
        [
            ([], "an empty file"),
            ([.. "MZ"u8, 0x90, 0], "a .NET assembly"),
            ([.. ":020000040800F2"u8], "not a deployment image"),
            ([.. "NFMRK2\0\0"u8], "another major version"),
            (Images.For(Images.Esp32), "is for esp32, not stm32f769"),
            (Images.For("Blinky"), "does not hold Ackermann.Boards.Stm32F769"),
            (Images.Assembly(Images.Stm32, "mscorlib"), "lacks mscorlib 1.3"),
            ([.. Images.Assembly("mscorlib"), .. Images.Assembly(Images.Stm32, "Spi")], "lacks Spi 1.3"),
            (good[..^8], "damaged or cut short"),
            ([.. good, .. new byte[1280 * 1024]], "larger than the 1280 KiB"),
        ];
        foreach ((byte[] bytes, string cause) in cases)
        {
            Flash("stm32f769", "--image", Save(bytes)).ExpectBadInput("image.bin", cause);
        }

        Flash("stm32f769", "--image", _folder.PathOf("absent.bin")).ExpectBadInput("absent.bin");
        Flash("stm32f769", "--image", _folder.PathOf("")).ExpectBadInput("folder");
        Assert.False(File.Exists(Calls));
    }

    [Fact]
    public void Any_changed_byte_and_any_cut_is_noticed()
    {
        byte[] good = Images.Assembly(Images.Stm32, "mscorlib");
        for (int at = 0; at < ImageAssembly.Read(good).Length; at++)
        {
            byte[] changed = [.. good];
            changed[at] ^= 0x80;
            Assert.Null(ImageAssembly.Read(changed));
            Assert.Null(ImageAssembly.Read(good.AsSpan(0, at)));
        }
    }

    // The package is restored for tests/device/corelib.
    [SkippableFact]
    public void The_published_core_library_reads_as_sound()
    {
        string packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        string path = Path.Combine(packages, "nanoframework.corelibrary", "1.17.11", "lib", "mscorlib.pe");
        Skip.IfNot(File.Exists(path), "nanoFramework.CoreLibrary has not been restored.");
        Assert.Equal(new AssemblyKey("mscorlib", 1, 17), ImageAssembly.Read(File.ReadAllBytes(path)).Key);
    }

    [Theory]
    [InlineData("pico --dry-run", "stm32f769 and esp32")]
    [InlineData("stm32f769", "dotnet build firmware/boards/stm32f769 -c Release")]
    [InlineData("esp32 --dry-run --port=--masserase", "is not a PORT")]
    [InlineData("esp32 --dry-run --firmware-version 1.12.4.14", "from 1.14")]
    [InlineData("esp32 --dry-run --firmware-version 2.0.0.1", "below 2")]
    [InlineData("esp32 --dry-run --firmware-version 1.17", "four parts")]
    public void Bad_arguments_are_named(string arguments, string message) =>
        Tool.Run(["flash", .. arguments.Split(' ')]).ExpectBadInput(message);

    [SkippableFact]
    public void An_ESP32_needs_its_port() =>
        Flash("esp32", "--image", Save(Images.For(Images.Esp32))).ExpectBadInput("--port is needed");

    private ToolRun Flash(params string[] arguments) =>
        Tool.Run(["flash", .. arguments, "--nanoff", FakeNanoff("nothing")]);

    private string Save(byte[] image, string name = "image.bin")
    {
        File.WriteAllBytes(_folder.PathOf(name), image);
        return _folder.PathOf(name);
    }

    // A link to a script that is checked in: one written just now can be "busy" while another test starts a process.
    private string FakeNanoff(string failOn)
    {
        Skip.If(OperatingSystem.IsWindows(), "The fake nanoff is a shell script.");
        _folder.Write("fail-on.txt", failOn);
        string link = _folder.PathOf("nanoff");
        File.Delete(link);
        return File.CreateSymbolicLink(link, Repository.PathOf("tests/Ackermann.Cli.Tests/Flash/fake-nanoff")).FullName;
    }
}
