using System;

namespace Ackermann.Kinematics
{
    /// <summary>Checks wheels that the caller has placed.</summary>
    internal static class WheelLayout
    {
        /// <summary>A copy of the wheels, of which there must be enough, and no two in one place.</summary>
        public static Wheel[] CheckedCopy(Wheel[] wheels, int fewest, string name)
        {
            if (wheels == null || wheels.Length < fewest)
            {
                throw new ArgumentException("Expected at least " + fewest + " " + name + ".", name);
            }

            var copy = new Wheel[wheels.Length];
            for (int i = 0; i < copy.Length; i++)
            {
                copy[i] = wheels[i] ?? throw new ArgumentException(name + "[" + i + "] is null.", name);
                for (int j = 0; j < i; j++)
                {
                    if (Trig.Hypot(copy[i].X - copy[j].X, copy[i].Y - copy[j].Y) < Require.Shortest)
                    {
                        throw new ArgumentException("The " + name + " " + j + " and " + i + " are in one place.", name);
                    }
                }
            }

            return copy;
        }
    }
}
