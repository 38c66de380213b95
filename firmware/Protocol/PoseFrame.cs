using Ackermann.Hal;
using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>
    /// The layout that the published pose and the pose correction share. Positions are 24-bit millimetres, and wrap
    /// beyond 8,388 m from the origin.
    /// </summary>
    public static class PoseFrame
    {
        private const int MaxHeading = 31416;

        // A bias that the field's width drops again. It keeps the sum positive, so that truncating rounds.
        private const double Rounding = (1L << 40) + 0.5;

        /// <summary>Fills a frame's length and data, and leaves its identifier alone.</summary>
        public static void Write(CanFrame frame, Pose2D pose)
        {
            int x = (int)(long)(pose.X * 1000 + Rounding);
            int y = (int)(long)(pose.Y * 1000 + Rounding);
            int heading = (int)(long)(pose.Heading * 10000 + Rounding);
            byte[] data = frame.Data;
            data[0] = (byte)x;
            data[1] = (byte)(x >> 8);
            data[2] = (byte)(x >> 16);
            data[3] = (byte)y;
            data[4] = (byte)(y >> 8);
            data[5] = (byte)(y >> 16);
            data[6] = (byte)heading;
            data[7] = (byte)(heading >> 8);
            frame.Length = 8;
        }

        /// <summary>Reads metres and radians. False means a short frame, or a heading beyond half a turn.</summary>
        public static bool TryRead(CanFrame frame, out double x, out double y, out double heading)
        {
            byte[] data = frame.Data;
            int rawHeading = data[6] | ((sbyte)data[7] << 8);
            x = (data[0] | (data[1] << 8) | ((sbyte)data[2] << 16)) / 1000.0;
            y = (data[3] | (data[4] << 8) | ((sbyte)data[5] << 16)) / 1000.0;
            heading = rawHeading / 10000.0;
            return frame.Length == 8 && rawHeading * rawHeading <= MaxHeading * MaxHeading;
        }
    }
}
