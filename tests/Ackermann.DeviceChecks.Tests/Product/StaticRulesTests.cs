using Ackermann.DeviceChecks.Code;
using Ackermann.DeviceChecks.Rules;
using Mono.Cecil;

namespace Ackermann.DeviceChecks.Tests.Product;

public sealed class StaticRulesTests : IDisposable
{
    private readonly BoardCode _code = new(BoardCode.BuiltFolder);

    [Fact]
    public void The_assemblies_under_check_are_those_built_for_the_board()
    {
        Assert.Equal(
            ["Ackermann.Firmware.dll", "Ackermann.Hal.dll", "Ackermann.Kinematics.dll"],
            _code.Modules.Select(module => module.Name));
        Assert.All(
            _code.Modules.SelectMany(module => module.AssemblyReferences),
            reference => Assert.Matches(@"^(Ackermann\.|mscorlib, Version=1\.)", reference.FullName));
    }

    [Fact]
    public void Board_code_uses_nothing_that_the_interpreter_lacks() => AssertNone(RuntimeRules.Check(_code));

    [Fact]
    public void No_kinematics_computation_allocates()
    {
        MethodDefinition[] roots = [.. _code.Methods.Where(IsKinematicsComputation)];

        Assert.Contains(_code.Method("AckermannGeometry.Odometry"), roots);
        AssertNone(AllocationRules.Check(_code, roots));
    }

    [Fact]
    public void No_tick_allocates() => AssertNone(AllocationRules.Check(_code, [_code.Method("Controller.Tick")]));

    // The console shows the last exception. Reading its message allocates only if the interpreter itself threw it.
    [Fact]
    public void Nor_does_the_rest_of_the_loop_except_to_report_an_exception() => AssertNone(
        AllocationRules.Check(_code, [_code.Method("ControlLoop.Step"), _code.Method("Controller.Service")])
            .Where(found => !found.Cause.StartsWith("calls Exception.get_Message,", StringComparison.Ordinal)));

    public void Dispose() => _code.Dispose();

    // All that a user can call, but constructors and the static Create methods.
    private static bool IsKinematicsComputation(MethodDefinition method) =>
        method.Module.Name == "Ackermann.Kinematics.dll"
        && method.DeclaringType is { IsPublic: true } or { IsNestedPublic: true }
        && (method.IsPublic || method.IsFamily || method.HasOverrides)
        && !method.IsConstructor
        && !(method.IsStatic && method.Name.StartsWith("Create", StringComparison.Ordinal));

    private static void AssertNone(IEnumerable<Violation> violations)
    {
        string report = string.Join('\n', violations);
        Assert.True(report == "", report);
    }
}
