using Ackermann.Firmware;
using Ackermann.SelfCheck;
using nanoFramework.TestFramework;

namespace Ackermann.DeviceTests
{
    [TestClass]
    public static class ControllerTests
    {
        [TestMethod]
        public static void A_blank_board_does_not_arm()
        {
            var bench = new Bench();
            bench.Run(20);
            bench.Pilot.Enable = true;
            bench.Run(20);

            Assert.AreEqual((int)ControllerState.Disarmed, (int)bench.Status.State);
            Assert.AreEqual((int)Refusal.NoParameters, (int)bench.Status.Refusal);
            Assert.AreEqual(40, bench.Heartbeat.Edges);
        }

        [TestMethod]
        public static void A_damaged_save_falls_back_on_the_one_before() => Commissioning.Reload(Commissioned());

        [TestMethod]
        public static void The_estimate_follows_an_apron_drive() => Manoeuvres.Apron(Commissioned());

        [TestMethod]
        public static void Crab_mode_keeps_the_heading() => Manoeuvres.Crab(Commissioned());

        [TestMethod]
        public static void Faults_on_the_bus_trip_in_time() => Faults.OnTheBus(Commissioned());

        [TestMethod]
        public static void Faults_in_the_steering_trip_in_time() => Faults.InTheSteering(Commissioned());

        [TestMethod]
        public static void Overruns_trip_in_time() => Faults.InTheTiming(Commissioned());

        [TestMethod]
        public static void A_driver_that_throws_trips_at_once() => Faults.InADriver(Commissioned());

        [TestMethod]
        public static void The_heartbeat_stops_while_a_driver_throws()
        {
            Bench bench = Commissioned();
            int edges = bench.Heartbeat.Edges;
            bench.Vehicle.Front.IsDriverBroken = true;
            bench.Run(10);

            Assert.AreEqual(edges, bench.Heartbeat.Edges);
        }

        private static Bench Commissioned()
        {
            var bench = new Bench();
            Commissioning.Run(bench);
            return bench;
        }
    }
}
