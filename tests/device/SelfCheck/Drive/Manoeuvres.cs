using Ackermann.Firmware;
using Ackermann.Kinematics;

namespace Ackermann.SelfCheck
{
    /// <summary>Drives a commissioned tug with nothing wrong.</summary>
    internal static class Manoeuvres
    {
        /// <summary>Both locks, the lateral limit at top speed, a stop and a reverse leg.</summary>
        public static void Apron(Bench bench)
        {
            bench.Arm();
            bench.Pilot.Correct(bench.Vehicle.Pose);
            bench.Pilot.Seek(3, 30, 10);
            bench.Run(500);
            bench.Type("set wheelbase 3", "error:");
            bench.Pilot.Hold(2, 2);
            bench.Run(400);
            Expect.That(bench.Status.Counts == -95, "a hard left turn is -95 counts");
            bench.Pilot.Hold(2, -2);
            bench.Run(400);
            Expect.That(bench.Status.Counts == 95, "a hard right turn is 95 counts");

            bench.Pilot.Seek(6.5, -150, -60);
            bench.Run(600);
            bench.Pilot.Hold(6.5, 2);
            bench.Run(100);
            Expect.Near(Trig.Atan(2.25 * Tug.Wheelbase / 6.5 / 6.5), bench.Status.CommandedAngle, 0.005, "The limit");
            bench.Type("status");

            bench.Pilot.Hold(0, 0.3);
            bench.Run(350);
            bench.Pilot.Hold(-1.5, 0.3);
            bench.Run(300);
            bench.ExpectState(ControllerState.Armed, Fault.None);
            bench.Disarm();
            ExpectTrueEstimate(bench, 0.01 * bench.Status.Distance);
        }

        public static void Crab(Bench bench)
        {
            bench.Arm();
            bench.Pilot.Correct(bench.Vehicle.Pose);
            bench.Pilot.Mode = SteeringMode.Crab;
            bench.Pilot.Hold(0, 0.5);
            bench.Run(200);
            Expect.That(bench.Bus.Status.Mode == SteeringMode.Crab, "the tug is in crab mode");

            double heading = bench.Vehicle.Pose.Heading;
            bench.Pilot.Hold(1.5, 0.5);
            bench.Run(200);
            bench.Pilot.Mode = SteeringMode.Ackermann;
            bench.Run(10);
            Expect.That(bench.Bus.Status.Refusal == Refusal.TooFastForMode, "the mode does not change at speed");
            Expect.Near(0, Trig.WrapAngle(bench.Vehicle.Pose.Heading - heading), 0.01, "The turn in crab mode");

            bench.Pilot.Hold(0, 0);
            bench.Run(200);
            Expect.That(bench.Bus.Status.Mode == SteeringMode.Ackermann, "the tug is back in Ackermann mode");
            ExpectTrueEstimate(bench, 0.1);
        }

        private static void ExpectTrueEstimate(Bench bench, double tolerance)
        {
            Expect.Near(bench.Vehicle.Pose.X, bench.Bus.X, tolerance, "The published x");
            Expect.Near(bench.Vehicle.Pose.Y, bench.Bus.Y, tolerance, "The published y");
        }
    }
}
