using Ackermann.Firmware;
using Ackermann.Logs.Drives;
using Ackermann.Logs.Replay;

namespace Ackermann.Cli.Tests.Replay;

public sealed class BusReplayTests : IDisposable
{
    // 2 m/s, which is 7.2 km/h, to the nearest 1/256.
    private const string Speed = "18FEF10B#FF3307FFFFFFFFFF";
    private const string Forward = "18F00503#FFFFFF7EFFFFFFFF";
    private const string Reverse = "18F00503#FFFFFF7CFFFFFFFF";

    private const string Dbc = """
        BO_ 256 Car: 8 X
         SG_ Page M : 56|8@1+ (1,0) [0|0] "" X
         SG_ Speed m1 : 7|16@0- (0.01,0) [0|0] "km/h" X
         SG_ SteeringWheel m2 : 0|16@1- (0.1,0) [0|0] "deg" X
        BO_ 257 Inertial: 8 X
         SG_ Speed : 0|32@1- (1,0) [0|0] "m/s" X
        SIG_VALTYPE_ 257 Speed : 1;
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("apron", "can.log")]
    [InlineData("apron", "track.csv")]
    [InlineData("crab", "can.log")]
    [InlineData("crab", "track.csv")]
    public void What_sim_writes_replays_onto_its_truth(string scenario, string log)
    {
        double distance = Tool.Run("sim", "--scenario", scenario, "--out", _folder.PathOf("run"), "--json")
            .Expect(0).Number("distance_m");

        ToolRun run = Tool.Run(
            "replay", _folder.PathOf($"run/{log}"), "--truth", _folder.PathOf("run/truth.csv"), "--json").Expect(0);

        Assert.Equal(distance, run.Number("distance_m"), distance * 0.001);
        Assert.InRange(run.Number("max_error_m"), 0, distance * 0.003);
    }

    [Fact]
    public void The_estimator_alone_retraces_the_controller_from_its_readings()
    {
        Tool.Run("sim", "--duration", "30", "--inject", "speed-loss@12+2", "--out", _folder.PathOf("run")).Expect(1);
        var vehicle = new ParameterSet { [Parameter.SteeringDelay] = 0.1, [Parameter.SpeedSensorY] = 0.5 };

        Drive drive = LogReplay.Run(_folder.PathOf("run/can.log"), vehicle, new ReplayOptions());

        Assert.Equal(drive.Track.Points, Track.Reckon(drive.Readings, vehicle).Points);
        Assert.Contains(drive.Warnings, warning => warning.Contains("the speed is missing for"));
    }

    [Theory]
    [InlineData(Forward, 20, false)]
    [InlineData(Reverse, -20, false)]
    [InlineData("123#00", 20, true)]
    public void The_gear_gives_the_direction_and_its_absence_is_never_silent(string gear, double x, bool warns)
    {
        ToolRun run = Replay(Log(0, gear, Speed)).Expect(0);

        Assert.Equal(x, LastRow()[1], 0.05);
        Assert.Equal(warns, run.Error.Contains("taken as forward"));
        Assert.Contains("no steering signal", run.Error);
    }

    [Fact]
    public void A_pose_correction_in_the_log_does_not_reset_the_estimate()
    {
        Replay(Log(0, Forward, Speed, "10FFA1A0#0000000000000000")).Expect(0);

        Assert.Equal(20, LastRow()[1], 0.05);
    }

    [Fact]
    public void A_silence_of_years_is_passed_over()
    {
        ToolRun run = Replay(Log(0, Forward, Speed) + Log(1e8, Forward, Speed)).Expect(0);

        // The last speed before the silence counts until speed_timeout.
        Assert.Equal(40 + (2 * 0.35), run.Number("distance_m"), 0.1);
        Assert.Equal(1e8 + 10, LastRow()[0], 0.03);
    }

    [Fact]
    public void A_corrupt_speed_is_counted_and_not_used()
    {
        string log = Log(0, Forward, Speed).Replace($"(5.00) can0 {Speed}", "(5.00) can0 18FEF10B#FF0090FFFFFFFFFF");

        ToolRun run = Replay(log).Expect(0);

        Assert.Equal(1, run.Number("skipped_samples"));
        Assert.Equal(2, run.Number("max_speed_mps"), 0.001);
    }

    [Theory]
    [InlineData("Car.Speed")]
    [InlineData("Inertial.Speed")]
    public void DBC_signals_drive_a_circle_in_reverse(string speed)
    {
        // -7.2 km/h, 160 degrees at the steering wheel, and -2 m/s as a float.
        string log = Log(0, "100#FD30000000000001", "100#4006000000000002", "101#000000C000000000");
        string[] signals =
            ["--dbc", _folder.Write("car.dbc", Dbc), "--speed-signal", speed, "--steering-signal", "SteeringWheel"];

        Replay(log, signals).ExpectBadInput("--steering-ratio");
        ToolRun run = Replay(log, [.. signals, "--steering-ratio", "16"]).Expect(0);

        Assert.Equal("", run.Error);
        Assert.Equal(-20 * Math.Tan(double.DegreesToRadians(10)) / 3.15, LastRow()[3], 0.003);
    }

    [Fact]
    public void A_speed_on_two_buses_needs_a_choice()
    {
        string log = Log(0, Forward, Speed) + $"(10.1) can1 {Speed}\n";

        Replay(log).ExpectBadInput("line 203", "\"can1\"", "--bus");
        Assert.Equal(20, Replay(log, "--bus", "can0").Expect(0).Number("distance_m"), 0.05);
    }

    [Fact]
    public void A_log_without_the_speed_says_where_it_looked() =>
        Replay(Log(0, "18FEF100#FFFFFFFFFFFFFFFF")).ExpectBadInput("PGN 65265", "--speed-signal");

    [SkippableTheory]
    [InlineData("j1939_bike.log", 294.68, 19.12)]
    [InlineData("j1939_parked.asc", 0, 0)]
    [InlineData("j1939_parked.trc", 0, 0)]
    public void A_real_J1939_log_gives_its_distance_and_top_speed(string name, double distance, double speed)
    {
        string[] byDbc =
            ["--dbc", Repository.Recording("can/j1939_demo.dbc"), "--speed-signal", "CCVS1.WheelBasedVehicleSpeed"];
        foreach (string[] more in new[] { [], byDbc })
        {
            ToolRun run = Tool.Run(["replay", Repository.Recording($"can/{name}"), "--json", .. more]).Expect(0);

            Assert.Equal(distance, run.Number("distance_m"), distance * 0.005);
            Assert.Equal(speed, run.Number("max_speed_mps"), 0.005);
            Assert.Contains("no steering signal", Assert.Single(run.Error.Trim().Split('\n')));
        }
    }

    [SkippableFact]
    public void The_corrupt_speeds_of_a_real_SavvyCAN_log_are_left_out()
    {
        string dbc = _folder.Write("a.dbc", "BO_ 278 Drive: 6 X\n SG_ Speed : 16|12@1+ (0.05,-25) [0|0] \"mph\" X\n");
        string log = Repository.Recording("can/savvycan_creep.csv");

        ToolRun run = Tool.Run("replay", log, "--dbc", dbc, "--speed-signal", "Speed", "--json");

        Assert.Equal(1.05 * 0.44704, run.Expect(0).Number("max_speed_mps"), 1e-9);
        Assert.Equal(5, run.Number("skipped_samples"));
    }

    // These frames ten times a second for ten seconds.
    private static string Log(double start, params string[] frames) => string.Concat(
        from i in Enumerable.Range(0, 101) from frame in frames select $"({start + (i / 10.0):F2}) can0 {frame}\n");

    private ToolRun Replay(string text, params string[] more) =>
        Tool.Run(["replay", _folder.Write("can.log", text), "--json", "--out", _folder.PathOf("out"), .. more]);

    private double[] LastRow() =>
        [.. File.ReadLines(_folder.PathOf("out/track.csv")).Last().Split(',').Select(double.Parse)];
}
