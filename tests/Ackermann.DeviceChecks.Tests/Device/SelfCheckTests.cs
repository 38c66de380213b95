using System.Reflection;
using Ackermann.DeviceChecks.Instrumentation;
using Ackermann.SelfCheck;
using InterpreterTests = Ackermann.DeviceTests.InterpreterTests;
using TestClass = nanoFramework.TestFramework.TestClassAttribute;

namespace Ackermann.DeviceChecks.Tests.Device;

/// <summary>What tests/device runs on the interpreter, as far as it can be run without one.</summary>
public class SelfCheckTests
{
    [Fact]
    public void The_board_build_gives_the_desktop_digest_and_springs_no_trap()
    {
        string[] desktop = Lines();

        Assert.Equal(desktop, InstrumentedCopy.Firmware.Run(Lines));
        Assert.Matches(@"^digest [0-9a-f]{16} of ([3-9]\d{3}|\d{5,}) ticks$", desktop[^1]);
    }

    [Fact]
    public void The_digest_is_FNV_1a()
    {
        var digest = new Digest();
        digest.Add("-foobar-"u8.ToArray(), 1, 6);

        Assert.Equal("85944171f73967e8", digest.ToString());
    }

    [Fact]
    public void The_last_bit_of_a_number_changes_the_digest()
    {
        Digest one = new(), other = new();
        one.Add(0.1);
        other.Add(Math.BitIncrement(0.1));

        Assert.NotEqual(one.Value, other.Value);
    }

    [Fact]
    public void The_device_tests_pass_on_the_desktop_unless_they_are_about_the_interpreter()
    {
        MethodInfo[] tests =
        [
            .. typeof(InterpreterTests).Assembly.GetTypes().Where(type => type.IsDefined(typeof(TestClass)))
                .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)),
        ];

        Assert.NotEmpty(tests);
        Assert.All(tests, test =>
        {
            Exception failure = Record.Exception(() => test.Invoke(null, null));
            Assert.True(failure is null != (test.DeclaringType == typeof(InterpreterTests)), failure?.ToString());
        });
    }

    private static string[] Lines()
    {
        var lines = new List<string>();
        Checklist.Run(lines.Add);
        return [.. lines];
    }
}
