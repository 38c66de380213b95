using System;

namespace Ackermann.Kinematics
{
    /// <summary>Checks on constructor arguments. Each returns the value, or throws and names the argument.</summary>
    internal static class Require
    {
        // From a micrometre to a thousand kilometres, so that squares and products of lengths stay in range.
        public const double Shortest = 1e-6;
        private const double Longest = 1e6;

        public static double Length(double value, string name) =>
            Within(value, Shortest, Longest, name, "a positive length, from 1e-6 to 1e6 m");

        public static double LengthOrZero(double value, string name) =>
            Within(value, 0, Longest, name, "a length from 0 to 1e6 m");

        public static double Offset(double value, string name) =>
            Within(value, -Longest, Longest, name, "an offset from -1e6 to 1e6 m");

        public static double Lock(double value, string name) =>
            Within(value, 1e-6, Trig.HalfPi, name, "a positive angle, from 1e-6 to pi/2 rad");

        public static double Angle(double value, string name) =>
            Within(value, -1e6, 1e6, name, "an angle from -1e6 to 1e6 rad");

        public static double Within(double value, double least, double most, string name, string expected)
        {
            if (!Finite.Is(value) || value < least || value > most)
            {
                throw new ArgumentOutOfRangeException(name, name + " is " + value + ". Expected " + expected + ".");
            }

            return value;
        }
    }
}
