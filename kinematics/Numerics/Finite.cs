namespace Ackermann.Kinematics
{
    /// <summary>
    /// Tells numbers from NaN and infinity. It uses equality alone, because nanoCLR and .NET order NaN differently.
    /// </summary>
    internal static class Finite
    {
        private const double Headroom = 1e258;

        public static bool Is(double value) => value - value == 0;

        public static bool Are(double a, double b) => a - a == b - b;

        public static bool Are(double a, double b, double c) => a - a + (b - b) == c - c;

        /// <summary>Finite and under 1.8e50, so that nothing which a drive computes from it can overflow.</summary>
        public static bool IsModest(double value) => Is(value * Headroom);

        public static bool AreModest(double a, double b, double c) => Are(a * Headroom, b * Headroom, c * Headroom);
    }
}
