using System;

namespace Ackermann.InterpreterCost
{
    internal static class Program
    {
        private static void Main()
        {
            Sections.Odometry();
            Sections.AllKinematics();
            Sections.Drive();
            Console.WriteLine("finished");
        }
    }
}
