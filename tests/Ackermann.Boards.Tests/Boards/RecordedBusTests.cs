using System.Globalization;
using Ackermann.Firmware;
using Xunit.Abstractions;

namespace Ackermann.Boards.Tests;

/// <summary>
/// The armed controller on a board's drivers, while a recorded J1939 bus plays into the MCP2515 model. Four nodes on it
/// send the speed message, and only one of them has a speed, so the chip's two buffers are contested.
/// </summary>
public sealed class RecordedBusTests(ITestOutputHelper output)
{
    private const int LeadInUs = 4_000_000;

    public static TheoryData<string, int, int> Cases()
    {
        TheoryData<string, int, int> cases = [];
        foreach (string board in new[] { "stm32f769", "esp32" })
        {
            foreach (int tickUs in new[] { 9000, 3000, 6000, 12_000 }.Take(Effort.Of(1, 4)))
            {
                cases.Add(board, tickUs, 250_000);
                cases.Add(board, tickUs, 500_000);
            }
        }

        return cases;
    }

    [SkippableTheory]
    [MemberData(nameof(Cases))]
    public void No_timeout_trips(string board, int tickUs, int bitRate)
    {
        (long TimeUs, WireFrame Frame)[] log =
            [.. File.ReadLines(Repository.Recording("can/j1939_bike.log")).Select(Parse)];

        // The loop, the commands and the recording all repeat every 20 ms, so how they line up decides what is lost.
        Run[] runs =
        [
            .. from logPhaseUs in Phases(Effort.Of(5000, 2000))
               from commandPhaseUs in Phases(Effort.Of(10_000, 5000))
               select Play(board, tickUs, bitRate, log, logPhaseUs, commandPhaseUs + 1000),
        ];
        output.WriteLine(
            $"{board}, {bitRate / 1000} kbit/s, tick {tickUs} us: "
            + $"{runs.Count(run => run.Fault != Fault.None)} of {runs.Length} runs tripped; longest gaps: command "
            + $"{runs.Max(run => run.CommandGapUs) / 1000} ms, speed {runs.Max(run => run.SpeedGapUs) / 1000} ms, gear "
            + $"{runs.Max(run => run.GearGapUs) / 1000} ms; "
            + $"at most {runs.Max(run => run.LostShare):P2} of frames lost; "
            + $"{runs.Average(run => run.GarbagePerTick):F0} objects a tick");
        Assert.All(runs, run => Assert.Equal((Fault.None, ControllerState.Armed), (run.Fault, run.State)));

        // 294.68 m by holding each recorded speed until the next.
        Assert.All(runs, run => Assert.Equal(294.68, run.Distance, 294.68 * 0.005));
    }

    private static IEnumerable<int> Phases(int stepUs) => Enumerable.Range(0, 20_000 / stepUs).Select(i => i * stepUs);

    private static (long, WireFrame) Parse(string line)
    {
        string[] parts = line.Split(['(', ')', ' ', '#'], StringSplitOptions.RemoveEmptyEntries);
        return (
            (long)(decimal.Parse(parts[0], CultureInfo.InvariantCulture) * 1_000_000),
            new WireFrame(Convert.ToInt32(parts[2], 16) | Bench.Extended, Convert.FromHexString(parts[3])));
    }

    private static Run Play(
        string board, int tickUs, int bitRate, (long TimeUs, WireFrame Frame)[] log, int logPhaseUs, int commandPhaseUs)
    {
        // The recording is of a motorcycle, which is faster than a tug and quicker to change speed.
        var vehicle = new Vehicle(
            Platform.Named(board),
            (Parameter.CanBitRate, bitRate),
            (Parameter.MaxSpeed, 25),
            (Parameter.SpeedJumpRate, 20));
        Platform platform = vehicle.Platform;
        platform.TickUs = tickUs;
        long startUs = platform.NowUs + LeadInUs + logPhaseUs, endUs = startUs + log[^1].TimeUs - log[0].TimeUs;
        vehicle.ScheduleCommands(platform.NowUs + commandPhaseUs, endUs);

        // It starts under way, so a lead-in arms the controller at a standstill and speeds up to meet it.
        int firstSpeed = BitConverter.ToUInt16(log.First(entry => entry.Frame.Id == Bench.Speed).Frame.Data, 1);
        vehicle.ScheduleSpeeds(
            startUs - LeadInUs + 10_000, Enumerable.Range(-19, 40).Select(i => Math.Max(i, 0) * firstSpeed / 20));
        foreach ((long timeUs, WireFrame frame) in log)
        {
            platform.Wire.Schedule(startUs + timeUs - log[0].TimeUs, frame);
        }

        vehicle.RunUntil(startUs);
        double leadIn = vehicle.Status.Distance;
        long garbage = platform.TotalGarbage;
        vehicle.Can.LongestGapUs.Clear();
        vehicle.RunUntil(endUs - 30_000);

        // A fault would not have cleared, since enable never falls.
        Dictionary<int, long> gaps = vehicle.Can.LongestGapUs;
        return new Run(
            vehicle.Status.Fault,
            vehicle.Status.State,
            vehicle.Status.Distance - leadIn,
            gaps[Bench.Command],
            gaps[Bench.Speed],
            gaps[Bench.Gear],
            (double)platform.Mcp2515.Lost.Count / platform.Mcp2515.Accepted,
            (platform.TotalGarbage - garbage) * 20_000.0 / (endUs - startUs));
    }

    private sealed record Run(
        Fault Fault,
        ControllerState State,
        double Distance,
        long CommandGapUs,
        long SpeedGapUs,
        long GearGapUs,
        double LostShare,
        double GarbagePerTick);
}
