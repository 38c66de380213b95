using System.Diagnostics;
using System.Globalization;

namespace Ackermann.Cli.Tests.Live;

/// <summary>A client, an SLCAN driver and a DBC reader that share no code with the firmware.</summary>
public sealed class PythonCanExampleTests
{
    // Debian's packages install for this one, whatever else is on the PATH.
    private const string Python = "/usr/bin/python3";

    [SkippableFact]
    public async Task The_example_arms_steers_and_decodes_the_status()
    {
        Skip.If(
            !File.Exists(Python) || (await RunPython("-c", "import can, canmatrix, serial")).ExitCode != 0,
            "It needs python3-can, python3-canmatrix and python3-serial. Run .ci/install.");
        using var folder = new ScratchFolder();

        // Python may then stall for two seconds on a busy computer.
        using var tug = new LiveTug(
            "--scenario", "parked", "--pace", "0.5", "--set", "command_timeout=1", "--out", folder.PathOf("run"));
        ToolRun run = await RunPython(Repository.PathOf("examples/steer_over_can.py"), tug.CanPort, "--patience=60");
        tug.Interrupt().Expect(0);

        Assert.Collection(
            run.Expect(0).Out.TrimEnd().Split('\n'),
            left => Assert.Matches(@"^armed: \+0\.(2[89]|3[01])\d rad, -33 counts, fault none", left),
            right => Assert.Matches(@"^armed: -0\.(2[89]|3[01])\d rad, \+33 counts, fault none", right),
            centre => Assert.Matches(@"^armed: .0\.0[012]\d rad, \+0 counts, fault none", centre),
            end => Assert.StartsWith("disarmed:", end));
        double[] wheels = [.. File.ReadLines(folder.PathOf("run/truth.csv")).Skip(1)
            .Select(row => double.Parse(row.Split(',')[5], CultureInfo.InvariantCulture))];
        Assert.Equal(0.3, wheels.Max(), 0.025);
        Assert.Equal(-0.3, wheels.Min(), 0.025);
    }

    private static async Task<ToolRun> RunPython(params string[] args)
    {
        using var python = Process.Start(
            new ProcessStartInfo(Python, args) { RedirectStandardOutput = true, RedirectStandardError = true });
        string[] output =
            await Task.WhenAll(python.StandardOutput.ReadToEndAsync(), python.StandardError.ReadToEndAsync());
        await python.WaitForExitAsync();
        return new ToolRun(python.ExitCode, output[0], output[1]);
    }
}
