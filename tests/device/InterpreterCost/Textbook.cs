using System;

namespace Ackermann.InterpreterCost
{
    /// <summary>Odometry as it is usually written, for comparison: structs by value, and System.Math.</summary>
    internal static class Textbook
    {
        public static Pose Odometry(Pose pose, Command command, Geometry geometry, double dt)
        {
            Twist twist = ForwardKinematics(geometry, command);
            if (Math.Abs(twist.Omega) < 1e-10)
            {
                double distance = twist.Vx * dt;
                return new Pose(
                    pose.X + (distance * Math.Cos(pose.Heading)),
                    pose.Y + (distance * Math.Sin(pose.Heading)),
                    pose.Heading);
            }

            double radius = twist.Vx / twist.Omega;
            double heading = pose.Heading + (twist.Omega * dt);
            return new Pose(
                pose.X + (radius * (Math.Sin(heading) - Math.Sin(pose.Heading))),
                pose.Y - (radius * (Math.Cos(heading) - Math.Cos(pose.Heading))),
                heading);
        }

        private static Twist ForwardKinematics(Geometry geometry, Command command) =>
            new(command.Speed, 0, command.Speed * Math.Tan(command.SteeringAngle) / geometry.Wheelbase);

        // Fields, not properties, which would make the textbook step slower than it has to be.
        public struct Geometry
        {
            public double Wheelbase;
            public double TrackWidth;
            public double MaxSteeringAngle;
        }

        public struct Command
        {
            public double Speed;
            public double SteeringAngle;
        }

        public struct Pose
        {
            public double X;
            public double Y;
            public double Heading;

            public Pose(double x, double y, double heading)
            {
                X = x;
                Y = y;
                Heading = heading;
            }
        }

        private struct Twist
        {
            public double Vx;
            public double Vy;
            public double Omega;

            public Twist(double vx, double vy, double omega)
            {
                Vx = vx;
                Vy = vy;
                Omega = omega;
            }
        }
    }
}
