using Ackermann.DeviceChecks.Code;
using Ackermann.DeviceChecks.Rules;

namespace Ackermann.DeviceChecks.Tests.Rules;

public class AllocationRulesTests
{
    private const string Types = "struct S { public double X; } enum E { A } delegate void D(); ";

    [Theory]
    [InlineData("NewObject", "object Tick() => new object();")]
    [InlineData("NewObject", "void Tick(Exception e) { if (e == null) throw new Exception(); }")]
    [InlineData("NewObject", "D Tick() => Other; void Other() { }")]
    [InlineData("NewArray", "byte[] Tick() => new byte[8];")]
    [InlineData("NewArray", "void Tick() => Sum(1, 2); void Sum(params int[] all) { }")]
    [InlineData("Boxing", "object Tick(int n) => n;")]
    [InlineData("Boxing", "string Tick(E e) => e.ToString();")]
    [InlineData("StringLiteral", "string Tick() => \"ok\";")]
    [InlineData("LibraryCall", "string Tick(string a, string b) => a + b;")]
    [InlineData("LibraryCall", "string Tick(double x) => x.ToString();")]
    [InlineData("LibraryCall", "byte[] Tick(double x) => BitConverter.GetBytes(x);")]
    [InlineData("StructLocal", "double Tick() { S s = default; Set(ref s); return s.X; } void Set(ref S s) { }")]
    [InlineData("StructArgument", "double Tick(S s) => s.X;")]
    [InlineData("StructArgument", "void Tick(TimeSpan span) { }")]
    [InlineData("StructReturn", "S _s; S Tick() => _s;")]
    [InlineData("StructCopy", "S _a, _b; void Tick() => _a = _b;")]
    [InlineData("StructCopy", "void Tick(S[] all) => all[0] = all[1];")]
    [InlineData("StructCopy", "void Tick(ref S a, ref S b) => a = b;")]
    [InlineData("DelegateCall", "void Tick(D callback) => callback();")]
    public void Each_way_to_allocate_is_found(string rule, string members) =>
        Assert.Contains(Enum.Parse<Rule>(rule), Check($"class C {{ {members} }}").Select(found => found.Rule));

    [Theory]
    [InlineData("class B { public object M() => new object(); }", "B")]
    [InlineData("interface I { object M(); } class B : I { public object M() => new object(); }", "I")]
    [InlineData("interface I { object M(); } class B : I { object I.M() => new object(); }", "I")]
    [InlineData("interface I { object M(); } class B { public object M() => new object(); } class F : B, I { }", "I")]
    [InlineData(
        "class A { public virtual object M() => null; } class G : A { } "
        + "class B : G { public override object M() => new object(); }",
        "A")]
    public void Calls_are_followed_to_every_implementation(string types, string declared)
    {
        Violation found = Assert.Single(
            Check($"{types} class C {{ object Tick({declared} it) => it.M(); }}"), each => each.Rule == Rule.NewObject);

        Assert.Contains("reached by C.Tick > B.", found.Cause);
    }

    [Fact]
    public void A_violation_names_its_line_and_how_it_is_reached()
    {
        Violation found = Assert.Single(Check("""
            class C {
                byte[] Tick() => Frame();
                byte[] Frame() => new byte[8];
            }
            """));

        Assert.Equal(
            "C.Frame (Snippet.cs, line 3): creates a Byte[], reached by C.Tick > C.Frame [NewArray]", found.ToString());
    }

    [Fact]
    public void Start_up_references_enums_and_unrelated_classes_pass() => Assert.Empty(Check("""
        interface I { void M(); }
        class Unrelated { public virtual void M() => new object(); }
        class C {
            readonly byte[] _buffer = new byte[8];
            readonly string _text = "ok";
            S _s;
            E Tick(E e, I driver, out double x) {
                try { driver.M(); } catch (Exception) { Array.Clear(_buffer, 0, _text.Length); }
                Move(ref _s);
                x = _s.X;
                return e;
            }
            void Move(ref S s) => s.X += 1;
        }
        """));

    private static Violation[] Check(string source)
    {
        using var snippet = new Snippet(Types + source);
        using var code = new BoardCode(snippet.Folder);
        return [.. AllocationRules.Check(code, [code.Method("C.Tick")])];
    }
}
