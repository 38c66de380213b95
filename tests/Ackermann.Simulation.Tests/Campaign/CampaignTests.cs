using System.Globalization;
using Xunit.Abstractions;

namespace Ackermann.Simulation.Tests;

[Trait("Kind", "Long")]
public class CampaignTests(ITestOutputHelper output)
{
    [Fact]
    public void Random_drives_of_rough_tugs_break_no_rule()
    {
        int firstSeed = int.Parse(
            Environment.GetEnvironmentVariable("ACKERMANN_FIRST_SEED") ?? "1", CultureInfo.InvariantCulture);
        DriveResult[] results =
        [
            .. Enumerable.Range(firstSeed, Effort.Of(600, 10_000)).AsParallel().AsOrdered()
                .Select(seed => RandomDrive.Run(DrivePlan.Draw(seed))),
        ];
        Report(results);

        string[] broken = [.. results.SelectMany(result => result.Broken.Values)];
        Assert.True(broken.Length == 0, $"{broken.Length} breaches:\n{string.Join('\n', broken.Take(20))}");

        // The rules are worth something only if the drives reach them.
        Assert.Equal(Enum.GetValues<Rule>(), results.SelectMany(result => result.Judged).Distinct().Order());
        InjectedFault[] CaughtAt(Func<double, bool> speed) =>
            [.. results.SelectMany(each => each.Caught).Where(each => speed(each.Speed)).Select(each => each.Fault)];
        InjectedFault[] mustTrip =
        [
            .. Enum.GetValues<InjectedFault>().Where(fault => !FaultKinds.IsHarmless(fault))
                .Except([InjectedFault.Restart, InjectedFault.DriveLoss]),
        ];
        Assert.Empty(mustTrip.Except(CaughtAt(_ => true)));
        Assert.InRange(CaughtAt(speed => speed > 1).Length, results.Length / 20, results.Length);
        Assert.InRange(CaughtAt(speed => speed < -1).Length, results.Length / 20, results.Length);
    }

    private void Report(DriveResult[] results)
    {
        output.WriteLine($"{results.Length} drives; {results.Count(each => each.Caught.Count > 0)} tripped on a fault");
        foreach (Rule rule in Enum.GetValues<Rule>())
        {
            output.WriteLine(
                $"{rule}: applied in {results.Count(result => result.Judged.Contains(rule))}, "
                + $"broken in {results.Count(result => result.Broken.ContainsKey(rule))}");
        }

        output.WriteLine($"{results.Count(result => result.Excused.Count > 0)} drives met a known limit");
        foreach (Limit limit in Enum.GetValues<Limit>())
        {
            output.WriteLine($"{limit}: excused {results.Count(result => result.Excused.Contains(limit))}");
        }
    }
}
