namespace Ackermann.SelfCheck
{
    /// <summary>The whole self-check: the kinematics, then one board from blank to the end of a long drive.</summary>
    internal static class Checklist
    {
        public delegate void Print(string line);

        /// <summary>Prints the digest after each part, to show where two runs part ways. The last covers all.</summary>
        public static void Run(Print print)
        {
            var bench = new Bench();
            Digest digest = bench.Digest;

            void Done(string part) => print(digest.ToString() + " after " + part);

            new Vectors(digest).Run();
            Done("the kinematics vectors");
            new Sweep(digest).Run(200);
            Done("the kinematics sweep");

            Commissioning.Run(bench);
            Commissioning.Reload(bench);
            Done("commissioning, saving and loading");
            Manoeuvres.Apron(bench);
            Done("the apron drive");
            Manoeuvres.Crab(bench);
            Done("crab mode");

            Faults.OnTheBus(bench);
            Faults.InTheSteering(bench);
            Faults.InTheTiming(bench);
            Faults.InADriver(bench);
            Done("the faults");

            WornTug.Trim(bench);
            WornTug.HandOver(bench);
            Done("the trim and a hand-over");
            WornTug.Gyro(bench);
            WornTug.Slip(bench);
            WornTug.Fixes(bench);
            Done("a gyro and fixes");

            WiredDrive.OnStm32(bench, onChipCan: false);
            WiredDrive.OnStm32(bench, onChipCan: true);
            Done("the STM32's drivers");
            WiredDrive.OnEsp32(bench);
            Done("the ESP32's drivers");

            bench.Restart();
            Noise.OnTheConsole(bench);
            Done("noise on the console");
            Noise.OnTheBus(bench);
            Done("noise on the bus");

            print("digest " + digest.ToString() + " of " + bench.Ticks.ToString() + " ticks");
        }
    }
}
