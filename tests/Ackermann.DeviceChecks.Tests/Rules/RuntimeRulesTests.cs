using Ackermann.DeviceChecks.Code;
using Ackermann.DeviceChecks.Rules;

namespace Ackermann.DeviceChecks.Tests.Rules;

public class RuntimeRulesTests
{
    private const string Table =
        "class Table { static readonly int[] Rows = { 1, 2, 3 }; public static int Top => Rows[0]; }";

    [Theory]
    [InlineData("Generics", "class Box<T> { }")]
    [InlineData("Generics", "class C { void M<T>() { } }")]
    [InlineData("RectangularArray", "class C { double[,] _grid; }")]
    [InlineData("RectangularArray", "class C { object M() => new double[2, 2]; }")]
    [InlineData("UnsupportedInstruction", "class C { unsafe int M(int n) { int* p = stackalloc int[n]; return *p; } }")]
    [InlineData("StaticOrder", Table + "class C { static readonly int First = Table.Top; }")]
    public void What_the_interpreter_lacks_is_found_wherever_it_is(string rule, string source) =>
        Assert.Equal([Enum.Parse<Rule>(rule)], Check(source).Select(found => found.Rule).Distinct());

    [Fact]
    public void Jagged_arrays_and_statics_read_after_start_up_pass() => Assert.Empty(
        Check(Table + "class C { static readonly double[][] Grid = new double[2][]; int _top = Table.Top; }"));

    private static Violation[] Check(string source)
    {
        using var snippet = new Snippet(source);
        using var code = new BoardCode(snippet.Folder);
        return [.. RuntimeRules.Check(code)];
    }
}
