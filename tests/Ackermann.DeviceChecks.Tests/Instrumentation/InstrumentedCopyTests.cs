using System.Reflection;
using Ackermann.DeviceChecks.Instrumentation;

namespace Ackermann.DeviceChecks.Tests.Instrumentation;

public class InstrumentedCopyTests
{
    private const double NaN = double.NaN;
    private const double Infinity = double.PositiveInfinity;

    private static readonly InstrumentedCopy Copy = Instrument("""
        namespace Ackermann.Hal { public interface IDriver { void Poll(); } }
        class Driver : Ackermann.Hal.IDriver {
            public bool Broken;
            public void Poll() { C.Sum(100); if (Broken) throw new Exception(); }
        }
        static class C {
            static readonly Driver Driver = new Driver();
            static double Divide(double a, double b) => a / b;
            static double Remainder(double a, double b) => a % b;
            static double DivideSingles(double a, double b) => (float)a / (float)b;
            static double DivideAfterBranch(double a, double b) => a / (a == 1 ? b : 2);
            static double Greater(double a, double b) { bool result = a > b; return Number(result); }
            static double Less(double a, double b) { bool result = a < b; return Number(result); }
            static double AtLeast(double a, double b) => a >= b ? 1 : 0;
            static double AtMost(double a, double b) => a <= b ? 1 : 0;
            static double Equal(double a, double b) => a == b ? 1 : 0;
            static double ToInt(double a, double b) => (int)a;
            static double ToLong(double a, double b) => (long)a;
            static double Widen(double a, double b) => (long)(byte)a - (long)b;
            static double Shift(double a, double b) { long wide = ((long)(byte)a - (long)b) >> 1; return wide; }
            static double Pass(double a, double b) => Halve((int)(uint)a, b);
            static double Halve(int n, double unused) => n >> 1;
            static double Number(bool flag) => flag ? 1 : 0;
            static double Swallow(double a, double b) { try { return a / b; } catch (Exception) { return 0; } }

            public static int Sum(int n) { int sum = 0; for (int i = 0; i < n; i++) sum += i; return sum; }
            static void Tick(Ackermann.Hal.IDriver driver) { try { driver.Poll(); } catch (Exception) { } Sum(0); }
            static void Simulate(bool broken) { Sum(50); Driver.Broken = broken; Tick(Driver); Sum(50); }
        }
        """);

    [Theory]
    [InlineData("Divide", 1, 0, "division by zero")]
    [InlineData("Divide", 0, -0.0, "division by zero")]
    [InlineData("Remainder", 1, 0, "division by zero")]
    [InlineData("DivideSingles", 1, 1e-60, "division by zero")]
    [InlineData("DivideAfterBranch", 1, 0, "division by zero")]
    [InlineData("Greater", NaN, 1, "NaN")]
    [InlineData("Less", 1, NaN, "NaN")]
    [InlineData("AtLeast", 1, NaN, "NaN")]
    [InlineData("AtMost", NaN, 1, "NaN")]
    [InlineData("Less", -Infinity, Infinity, "opposite infinities")]
    [InlineData("Equal", Infinity, -Infinity, "opposite infinities")]
    [InlineData("ToInt", 2147483648, 0, "out of range")]
    [InlineData("ToInt", -2147483649, 0, "out of range")]
    [InlineData("ToLong", NaN, 0, "out of range")]
    [InlineData("Widen", 200, 300, "unsigned")]
    [InlineData("Shift", 200, 300, "unsigned")]
    [InlineData("Pass", 4e9, 0, "unsigned")]
    public void What_the_interpreter_computes_differently_is_trapped(string method, double a, double b, string cause)
    {
        TrapException trap = Assert.Throws<TrapException>(() => Compute(method, a, b));

        Assert.StartsWith($"C.{method} (Snippet.cs, line ", trap.Message);
        Assert.Contains(cause, trap.Message);
    }

    [Theory]
    [InlineData("Divide", 0, double.Epsilon, 0)]
    [InlineData("Divide", NaN, 2, NaN)]
    [InlineData("DivideSingles", 1, 3, 1f / 3f)]
    [InlineData("DivideAfterBranch", 3, 0, 1.5)]
    [InlineData("Greater", Infinity, 1, 1)]
    [InlineData("Less", 2, 1, 0)]
    [InlineData("Equal", NaN, NaN, 0)]
    [InlineData("Equal", Infinity, Infinity, 1)]
    [InlineData("ToInt", 2147483647.9, 0, 2147483647)]
    [InlineData("ToInt", -2147483648.9, 0, -2147483648)]
    [InlineData("Shift", 200, 100, 50)]
    [InlineData("Pass", 2e9, 0, 1e9)]
    public void What_both_agree_on_keeps_its_result(string method, double a, double b, double expected) =>
        Assert.Equal(expected, Compute(method, a, b));

    [Fact]
    public void A_trap_that_is_caught_still_fails_its_own_run_and_no_other()
    {
        Assert.Throws<TrapException>(() => Compute("Swallow", 1, 0));
        Assert.Equal(0.5, Compute("Swallow", 1, 2));
    }

    // Sum is 5 instructions before its loop, 8 in it, 3 for each test of the condition and 2 to return.
    [Theory]
    [InlineData(0, 10)]
    [InlineData(7, 10 + (7 * 11))]
    public void The_meter_counts_each_instruction_once(int turns, long expected) =>
        Assert.Equal(expected, Copy.Run(static n => Meter.Measure(() => Call("Sum", n)), turns));

    // Tick is 3 instructions in its try block and 4 after it. An exception skips 1, and its handler has 2.
    [Theory]
    [InlineData(false, 7 + 10)]
    [InlineData(true, 8 + 10)]
    public void The_meter_runs_inside_the_tick_but_not_inside_a_driver(bool driverThrows, long expected)
    {
        long counted = Copy.Run(
            static broken =>
            {
                long before = Meter.Total;
                Call("Simulate", broken);
                return Meter.Total - before;
            },
            driverThrows);

        Assert.Equal(expected, counted);
    }

    [Fact]
    public void Work_that_captures_state_is_refused()
    {
        int calls = 0;

        Assert.Throws<ArgumentException>(() => Copy.Run(() => ++calls));
    }

    private static InstrumentedCopy Instrument(string source)
    {
        using var snippet = new Snippet(source);
        return new InstrumentedCopy(snippet.Folder, "C.Tick");
    }

    private static double Compute(string method, double a, double b) =>
        Copy.Run(static call => (double)Call(call.method, call.a, call.b), (method, a, b));

    private static object Call(string method, params object[] arguments) =>
        Assembly.Load(Snippet.AssemblyName).GetType("C")
            .GetMethod(method, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Invoke(null, arguments);
}
