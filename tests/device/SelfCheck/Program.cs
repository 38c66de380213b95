using System;

namespace Ackermann.SelfCheck
{
    /// <summary>Prints the same lines on the desktop and on nanoCLR, if the two compute the same bits.</summary>
    internal static class Program
    {
        private static void Main()
        {
            try
            {
                Checklist.Run(line => Console.WriteLine("self-check: " + line));
            }
            catch (Exception failure)
            {
                // nanoCLR may end without a word on an unhandled exception.
                Console.WriteLine("self-check: FAILED with " + failure.GetType().Name + ": " + failure.Message);
                Console.WriteLine(failure.StackTrace);
            }
        }
    }
}
