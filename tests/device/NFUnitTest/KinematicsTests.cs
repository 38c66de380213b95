using System;
using Ackermann.Kinematics;
using Ackermann.SelfCheck;
using nanoFramework.TestFramework;

namespace Ackermann.DeviceTests
{
    [TestClass]
    public static class KinematicsTests
    {
        private static Vectors Cases => new(new Digest());

        [TestMethod]
        public static void Trigonometry_has_double_precision() => Cases.Trigonometry();

        [TestMethod]
        public static void Inverse_kinematics_undoes_forward_kinematics() => Cases.ForwardAndInverse();

        [TestMethod]
        public static void Radii_and_wheel_angles_follow_the_formulas() => Cases.RadiiAndWheelAngles();

        [TestMethod]
        public static void Odometry_follows_the_exact_arc() => Cases.Odometry();

        [TestMethod]
        public static void A_full_circle_closes() => Cases.FullCircle();

        [TestMethod]
        public static void Angles_clamp_and_convert_to_every_count() => Cases.ClampAndCounts();

        [TestMethod]
        public static void The_other_drives_set_their_wheels() => Cases.OtherDrives();

        [TestMethod]
        public static void A_speed_of_NaN_leaves_the_pose_alone()
        {
            var pose = new Pose2D(1, 2, 0.5);

            Assert.IsFalse(Tug.CreateGeometry().Odometry(pose, new AckermannCommand(double.NaN, 0.1), 0.02));
            Assert.IsTrue(pose.X == 1 && pose.Y == 2 && pose.Heading == 0.5);
        }

        [TestMethod]
        public static void An_angle_of_NaN_is_not_full_lock() =>
            Assert.AreEqual(0, SteeringCounts.FromAngle(double.NaN, Tug.MaxSteeringAngle, true));

        [TestMethod]
        public static void A_wheelbase_of_NaN_is_refused() =>
            Assert.ThrowsException(
                typeof(ArgumentOutOfRangeException), () => _ = new AckermannGeometry(double.NaN, 1.8, 0.8));
    }
}
