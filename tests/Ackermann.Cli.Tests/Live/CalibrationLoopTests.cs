using Ackermann.Cli.Tests.Monitor;

namespace Ackermann.Cli.Tests.Live;

/// <summary>The steps of docs/commissioning.md that join monitor and param to replay and calibrate.</summary>
public sealed class CalibrationLoopTests
{
    [Fact]
    public void Record_calibrate_import_and_the_next_lap_has_a_tenth_of_the_error()
    {
        using var folder = new ScratchFolder();
        (string drive, string vehicle) = (folder.PathOf("drive.csv"), folder.PathOf("tug.json"));
        using var tug = new LiveTug("--scenario", "worn", "--pace", "50", "--out", folder.PathOf("live"));
        Park(tug);
        tug.Param("export", vehicle).Expect(0);

        double before;
        using (var monitor = new RunningTool("monitor", "--port", tug.Port, "--record", drive))
        {
            monitor.Out.Await("^t=");
            before = DriveOneLap(tug);
        }

        Tool.Run("calibrate", drive, "--truth", folder.PathOf("live/truth.csv"), "--config", vehicle, "--save", vehicle)
            .Expect(0);
        tug.Param("import", vehicle).Expect(0);

        Assert.InRange(before, 1, 100);
        Assert.InRange(DriveOneLap(tug), 0, before / 10);
    }

    [Fact]
    public void A_recording_of_format_1_is_replayed()
    {
        ToolRun run = Tool.Run("replay", MonitorCommandTests.Fixture("recording-format-1.csv"), "--json").Expect(0);

        // A second at 1 m/s2, and a tenth of a second at 1 m/s.
        Assert.Equal(0.6, run.Number("distance_m"), 0.06);
        Assert.Equal(1, run.Number("max_speed_mps"), 0.01);
    }

    private static void Park(LiveTug tug)
    {
        tug.Type("park");
        tug.Error.Await("Type drive to go on");
    }

    // The position error in percent of the lap.
    private static double DriveOneLap(LiveTug tug)
    {
        tug.Type("drive");
        double error = LiveTug.Number(tug.Error.Await(@"^Lap .* \((\S+)%\)").Groups[1]);
        Park(tug);
        return error;
    }
}
