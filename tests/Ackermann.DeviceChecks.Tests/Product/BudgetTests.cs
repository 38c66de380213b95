using Ackermann.DeviceChecks.Benchmark;
using Ackermann.DeviceChecks.Code;
using Ackermann.DeviceChecks.Instrumentation;

namespace Ackermann.DeviceChecks.Tests.Product;

/// <summary>IL instructions in a tick, telemetry included. docs/performance.md has the figures.</summary>
public class BudgetTests
{
    private static readonly InstrumentedCopy Ticks = new(BoardCode.BuiltFolder, InstrumentedCopy.Tick);

    // These miss the budget. Their ceilings are a little above today's cost, and should only ever be lowered.
    private static readonly Dictionary<string, (int Mean, int Worst)> Misses = new()
    {
        ["crab"] = (1800, TickCosts.WorstBudget),
        ["rear-pot-open"] = (1660, TickCosts.WorstBudget),
        ["rear-pot-short"] = (1660, TickCosts.WorstBudget),
        ["rear-pot-jump"] = (1660, TickCosts.WorstBudget),
        ["rear-servo-stuck"] = (1660, TickCosts.WorstBudget),
        ["rear-servo-runaway"] = (1660, TickCosts.WorstBudget),
        ["rear-off-centre"] = (1740, TickCosts.WorstBudget),
        ["corrections"] = (1600, TickCosts.WorstBudget),
        ["overrun"] = (1560, TickCosts.WorstBudget),
        ["fast-telemetry"] = (2020, 2900),
        ["can-flood"] = (2370, 3520),
    };

    public static TheoryData<string> Within =>
        [.. Workload.All.Select(workload => workload.Name).Except(Misses.Keys)];

    public static TheoryData<string> Over => [.. Misses.Keys];

    [Theory]
    [MemberData(nameof(Within))]
    public void A_tick_keeps_to_the_budget(string workload) =>
        AssertAtMost(workload, TickCosts.MeanBudget, TickCosts.WorstBudget);

    [Theory]
    [MemberData(nameof(Over))]
    public void A_tick_that_misses_the_budget_grows_no_dearer(string workload) =>
        AssertAtMost(workload, Misses[workload].Mean, Misses[workload].Worst);

    private static void AssertAtMost(string workload, int meanLimit, int worstLimit)
    {
        (double mean, long worst) = Ticks.Run(
            static name =>
            {
                TickCosts costs = Workload.Find(name).Measure();
                return (costs.Mean, costs.Worst);
            },
            workload);

        Assert.InRange(mean, 1, meanLimit);
        Assert.InRange(worst, 1, worstLimit);
    }
}
