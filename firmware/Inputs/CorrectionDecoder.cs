using System;
using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Keeps the newest pose correction until the odometry takes it.</summary>
    internal sealed class CorrectionDecoder
    {
        public readonly CanFrame Frame = new();
        public bool IsPending;

        public void Accept(CanFrame frame, long timeUs)
        {
            Array.Copy(frame.Data, Frame.Data, 8);
            Frame.Length = frame.Length;
            Frame.TimeUs = timeUs;
            IsPending = true;
        }
    }
}
