using Ackermann.Firmware;

namespace Ackermann.SelfCheck
{
    /// <summary>Sets up a blank board from its console, as an engineer would.</summary>
    internal static class Commissioning
    {
        public static void Run(Bench bench)
        {
            bench.Run(20);
            Expect.That(bench.Bus.Status.Refusal == Refusal.NoParameters, "a blank board refuses to arm");
            bench.Type("help");
            bench.Type("version");
            bench.Type("status");

            bench.Type("begin");
            bench.Type("set rear_steering 1");
            bench.Type("set max_lateral_acceleration 2.25");
            bench.Type("commit");
            bench.Type("set wheelbase -3", "error: wheelbase");
            bench.Type("set wheelbase nan", "error: wheelbase");
            bench.Type("fly", "error:");

            bench.Type("telemetry fast");
            Calibrate(bench, "front");
            Calibrate(bench, "rear");
            bench.Type("telemetry on");
            bench.Type("save");
        }

        /// <summary>A later save is damaged, so a restart must load the one before it.</summary>
        public static void Reload(Bench bench)
        {
            bench.Type("set max_lateral_acceleration 1.5");
            bench.Type("save");
            bench.Memory.DamageLastWrite();
            bench.Restart();
            bench.Type("get max_lateral_acceleration", "ok max_lateral_acceleration 2.25");
            bench.Type("get");
        }

        // The angles are whole counts of the servo, so the wheels come to rest just where they are said to be.
        private static void Calibrate(Bench bench, string axle)
        {
            foreach (string angle in new[] { "0.4612", "-0.4612", "0" })
            {
                bench.Type("jog " + axle + " " + angle);
                bench.Run(200);
                bench.Type("cal " + axle + " " + angle);
            }
        }
    }
}
