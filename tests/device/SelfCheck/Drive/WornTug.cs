using Ackermann.Firmware;
using Ackermann.Kinematics;

namespace Ackermann.SelfCheck
{
    /// <summary>Drives a commissioned tug whose steering is worn, so that the trim and the gyro have work.</summary>
    internal static class WornTug
    {
        /// <summary>The valve swallows 0.04 rad, which the trim must make up.</summary>
        public static void Trim(Bench bench)
        {
            Actuator front = bench.Vehicle.Front;
            bench.Pilot.Echoes = true;
            bench.Arm();
            front.Deadband = 0.04;
            bench.Pilot.Hold(2, 0.25);
            bench.Run(300);
            bench.ExpectState(ControllerState.Armed, Fault.None);
            Expect.Near(0.25, front.Angle, 0.012, "The trimmed wheels' angle");
            Expect.Near(0.04, bench.Status.Trim, 0.015, "The trim");
            front.Deadband = 0;
            bench.Disarm();
        }

        public static void HandOver(Bench bench)
        {
            Vehicle vehicle = bench.Vehicle;
            bench.Pilot.HandsOver = true;
            bench.Run(10);
            Expect.That(bench.Bus.Status.Refusal == Refusal.HandedOver, "the status tells of the hand-over");
            Expect.That(!vehicle.Front.HasPulses && !vehicle.Rear.HasPulses, "a hand-over ends the pulses");

            bench.Pilot.HandsOver = false;
            bench.Arm();
            Expect.That(vehicle.Front.HasPulses && vehicle.Rear.HasPulses, "arming starts them again");
        }

        /// <summary>By the steering alone, the heading would end about 0.15 rad wrong.</summary>
        public static void Gyro(Bench bench)
        {
            Vehicle vehicle = bench.Vehicle;
            vehicle.HasGyro = true;
            vehicle.Misalignment = 0.015;
            bench.Restart();
            bench.Arm();
            bench.Run(150);
            bench.Pilot.Correct(vehicle.Pose);
            bench.Pilot.Hold(3, 0.2);
            bench.Run(550);
            Expect.That(bench.Bus.Motion.Gyro == GyroState.Good, "the motion frame says that the gyro is good");
            Expect.Near(3, bench.Bus.Motion.Speed, 0.01, "The published speed");
            Expect.Near(vehicle.YawRate, bench.Bus.Motion.YawRate, 0.005, "The published yaw rate");
            Expect.Near(0, Trig.WrapAngle(bench.Bus.Heading - vehicle.Pose.Heading), 0.02, "The heading's error");
        }

        /// <summary>Under way with a gyro. The pot slips, and then slips back.</summary>
        public static void Slip(Bench bench)
        {
            Expect.That(bench.Bus.Motion.Doubt == PoseDoubt.None, "a sound pot raises no doubt");
            bench.Vehicle.Front.PotSlip = 0.06;
            bench.Run(220);
            Expect.That(bench.Bus.Motion.Doubt == PoseDoubt.HeadingConflict, "the gyro shows the slipped pot");
            bench.Vehicle.Front.PotSlip = 0;
            bench.Run(200);
        }

        /// <summary>Under way. The gyro falls silent, and fixes keep the pose.</summary>
        public static void Fixes(Bench bench)
        {
            Vehicle vehicle = bench.Vehicle;
            bench.Pilot.Localised = vehicle.Pose;
            bench.Run(200);
            vehicle.HasGyro = false;
            bench.Run(200);
            Expect.That(bench.Bus.Motion.Gyro == GyroState.Lost, "the motion frame says that the gyro is lost");
            Expect.That(bench.Bus.Motion.WasCorrected, "the motion frame tells of the fixes");
            bench.Disarm();
            Expect.Near(vehicle.Pose.X, bench.Bus.X, 0.02, "The corrected x");
            Expect.Near(vehicle.Pose.Y, bench.Bus.Y, 0.02, "The corrected y");

            bench.Pilot.Localised = null;
            bench.Pilot.Echoes = false;
            vehicle.Misalignment = 0;
        }
    }
}
