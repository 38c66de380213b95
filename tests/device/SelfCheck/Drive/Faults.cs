using Ackermann.Firmware;

namespace Ackermann.SelfCheck
{
    /// <summary>Breaks one thing at a time under way, and mends it. Each must trip in time, and clear.</summary>
    internal static class Faults
    {
        private delegate void Switch(bool broken);

        public static void OnTheBus(Bench bench)
        {
            Trip(bench, Fault.CommandTimeout, 6, broken => bench.Pilot.IsSilent = broken);
            Trip(bench, Fault.CommandCrc, 6, broken => bench.Pilot.SpoilsCrc = broken);
            Trip(bench, Fault.BusOff, 1, broken => bench.Bus.IsBusOff = broken);
            Trip(bench, Fault.SpeedTimeout, 19, broken => bench.Vehicle.IsSilent = broken);
        }

        public static void InTheSteering(Bench bench)
        {
            Trip(bench, Fault.PotOpen, 4, broken => bench.Vehicle.Front.IsPotOpen = broken);
            Trip(bench, Fault.RearPotOpen, 4, broken => bench.Vehicle.Rear.IsPotOpen = broken);
            Trip(bench, Fault.Servo, 75, broken => bench.Vehicle.Front.IsStuck = broken);
        }

        public static void InTheTiming(Bench bench) =>
            Trip(bench, Fault.Overrun, 4, broken => bench.Clock.LatenessUs = broken ? 25000 : 0);

        public static void InADriver(Bench bench) =>
            Trip(bench, Fault.Exception, 1, broken => bench.Vehicle.Front.IsDriverBroken = broken);

        private static void Trip(Bench bench, Fault fault, int withinTicks, Switch breaker)
        {
            bench.Arm();
            bench.Pilot.Hold(1, 0);
            bench.Run(60);

            breaker(true);
            bench.Pilot.Hold(1, 0.8);
            bench.Run(withinTicks);
            bench.ExpectState(ControllerState.Fault, fault);
            Expect.That(bench.Bus.Status.StopRequested, "a fault asks for a stop");

            int counts = bench.Status.Counts;
            breaker(false);
            bench.Type("faults");
            bench.Disarm();
            Expect.That(bench.Status.Counts == counts, "a fault holds the angle");
        }
    }
}
