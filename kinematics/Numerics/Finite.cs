namespace Ackermann.Kinematics
{
    /// <summary>
    /// Tells numbers from NaN and infinity. It uses equality alone, because nanoCLR and .NET order NaN differently.
    /// </summary>
    internal static class Finite
    {
        public static bool Is(double value) => value - value == 0;

        public static bool Are(double a, double b) => a - a == b - b;

        public static bool Are(double a, double b, double c) => a - a + (b - b) == c - c;
    }
}
