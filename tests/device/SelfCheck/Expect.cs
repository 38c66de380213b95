using System;

namespace Ackermann.SelfCheck
{
    /// <summary>Checks a result, so that two runtimes cannot pass by agreeing on a wrong one.</summary>
    internal static class Expect
    {
        public static void That(bool holds, string claim)
        {
            if (!holds)
            {
                throw new InvalidOperationException("Expected that " + claim + ".");
            }
        }

        public static void Near(double expected, double actual, double tolerance, string name)
        {
            double error = actual - expected;
            if (double.IsNaN(error) || error > tolerance || error < -tolerance)
            {
                throw new InvalidOperationException(
                    name + " is " + actual.ToString() + ". Expected " + expected.ToString() + ".");
            }
        }
    }
}
