using System;

namespace Ackermann.InterpreterCost
{
    /// <summary>
    /// Marks off a stretch of work for callgrind, which is told to write out its counts whenever the interpreter enters
    /// GC.SuppressFinalize. Nothing else here calls that.
    /// </summary>
    internal static class Section
    {
        private static readonly object Marker = new();

        public static void Begin() => Mark();

        /// <summary>Ends the section. The caller names it afterwards, since loading a name would allocate.</summary>
        public static void End() => Mark();

        public static void Name(string name, int repeats) =>
            Console.WriteLine("section," + name + "," + repeats.ToString());

#pragma warning disable CA1816
        private static void Mark() => GC.SuppressFinalize(Marker);
#pragma warning restore CA1816
    }
}
