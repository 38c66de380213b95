using MathNet.Numerics.Distributions;

namespace Ackermann.Cli.Tests.Calibrate;

/// <summary>A simulated drive of a tug that is not as its board believes, with a receiver's fixes as truth.</summary>
internal sealed class PlantedDrive : IDisposable
{
    /// <param name="scenario">A built-in name, or the JSON of a list of steps.</param>
    /// <param name="planted">How the tug differs.</param>
    /// <param name="seed">Chooses the noise.</param>
    public PlantedDrive(string scenario, Dictionary<string, double> planted, int seed = 1)
    {
        string name =
            scenario.StartsWith('[') ? Folder.Write("drive.json", $$"""{ "steps": {{scenario}} }""") : scenario;
        Tool.Run(
        [
            "sim", "--scenario", name, "--seed", $"{seed}", "--out", Folder.PathOf("run"),
            .. planted.SelectMany(term => new[] { "--tug", $"{term.Key}={term.Value}" }),
        ]).Expect(0);

        // 10 Hz, with 2 cm of noise.
        var noise = new Normal(0, 0.02, new Random(seed));
        Fixes =
        [
            .. File.ReadLines(Folder.PathOf("run/truth.csv")).Skip(1).Where((_, i) => i % 5 == 0)
                .Select(line => line.Split(',')[..3].Select(double.Parse).ToArray())
                .Select(row => (row[0], row[1] + noise.Sample(), row[2] + noise.Sample())),
        ];
    }

    public ScratchFolder Folder { get; } = new();

    public (double T, double X, double Y)[] Fixes { get; set; }

    public string Saved => Folder.PathOf("tug.json");

    public void Dispose() => Folder.Dispose();

    public ToolRun Calibrate(params string[] more) => Run("calibrate", "can.log", ["--save", Saved, .. more]);

    public ToolRun Run(string command, string log, params string[] more)
    {
        string truth = Folder.Write("gps.csv", "t,x,y\n" + string.Concat(Fixes.Select(f => $"{f.T},{f.X},{f.Y}\n")));
        return Tool.Run([command, Folder.PathOf($"run/{log}"), "--truth", truth, "--json", .. more]);
    }
}
