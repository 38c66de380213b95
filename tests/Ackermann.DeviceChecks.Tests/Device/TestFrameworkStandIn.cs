// The few parts of nanoFramework.TestFramework that tests/device/NFUnitTest uses, whose package .NET cannot restore.
namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    internal sealed class TestClassAttribute : Attribute;

    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class TestMethodAttribute : Attribute;
}

// In the tests' own namespace, where it takes precedence over xunit's.
namespace Ackermann.DeviceTests
{
    internal static class Assert
    {
        public static void IsTrue(bool condition) => Xunit.Assert.True(condition);

        public static void IsFalse(bool condition) => Xunit.Assert.False(condition);

        public static void AreEqual(int expected, int actual) => Xunit.Assert.Equal(expected, actual);

        public static void ThrowsException(Type exception, Action action) => Xunit.Assert.Throws(exception, action);
    }
}
