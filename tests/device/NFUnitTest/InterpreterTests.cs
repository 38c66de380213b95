using System;
using nanoFramework.TestFramework;

namespace Ackermann.DeviceTests
{
    /// <summary>
    /// Each way in which the device checks take nanoCLR to differ from .NET. On .NET every one of these fails. When one
    /// fails on a new interpreter, its rule or trap can go.
    /// </summary>
    [TestClass]
    public static class InterpreterTests
    {
        [TestMethod]
        public static void Dividing_by_zero_throws() =>
            Assert.ThrowsException(typeof(Exception), () => AtRunTime(1 / AtRunTime(0)));

        [TestMethod]
        public static void NaN_is_greater_on_either_side() =>
            Assert.IsTrue(AtRunTime(double.NaN) > 1 && 1 > AtRunTime(double.NaN));

        [TestMethod]
        public static void Opposite_infinities_are_equal() =>
            Assert.IsTrue(AtRunTime(double.NegativeInfinity) == AtRunTime(double.PositiveInfinity));

        [TestMethod]
        public static void A_widened_byte_stays_unsigned()
        {
            byte[] bytes = { 200 };

            Assert.IsTrue((bytes[0] - 300L) >> 1 > 0);
        }

        [TestMethod]
        public static void A_static_initialiser_can_run_before_one_that_it_needs() => Assert.AreEqual(0, Early.Copy);

        // Keeps the compiler from working out the result.
        private static double AtRunTime(double value) => value;

        private static class Early
        {
            public static readonly int Copy = Late.Value;
        }

        private static class Late
        {
            public static readonly int Value = (int)AtRunTime(1);
        }
    }
}
