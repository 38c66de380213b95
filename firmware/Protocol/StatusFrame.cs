using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Reads the status frame, which the controller sends in every tick.</summary>
    public sealed class StatusFrame
    {
        // Bits 0 to 31: two 14-bit angles, state and mode. Bits 40 to 55: fault, refusal, two flags and the counter.
        internal const double BitsPerRadian = 5000;
        internal const int ZeroAngle = 0x2000;
        internal const int NoAngle = 0x3FFF;
        internal const int RearShift = 14;
        internal const int StateShift = 28;
        internal const int ModeShift = 30;
        internal const int RefusalShift = 5;
        internal const int StopBit = 1 << 10;
        internal const int DegradedBit = 1 << 11;
        internal const int CounterShift = 12;

        /// <summary>The supervisor's state.</summary>
        public ControllerState State { get; private set; }

        /// <summary>How the axles work together.</summary>
        public SteeringMode Mode { get; private set; }

        /// <summary>The latched cause of the fault state.</summary>
        public Fault Fault { get; private set; }

        /// <summary>Why the controller will not arm, or will not change mode.</summary>
        public Refusal Refusal { get; private set; }

        /// <summary>Whether the controller asks for the tug to stop.</summary>
        public bool StopRequested { get; private set; }

        /// <summary>Whether the pose lacks, or has lacked, a good input.</summary>
        public bool PoseDegraded { get; private set; }

        /// <summary>The front pot's angle in radians, before the calibration terms; NaN if it has none.</summary>
        public double MeasuredAngle { get; private set; }

        /// <summary>The rear pot's angle in radians; NaN if it has none.</summary>
        public double MeasuredRearAngle { get; private set; }

        /// <summary>The front servo's command, from -95 to 95.</summary>
        public int Counts { get; private set; }

        /// <summary>Rises by one in each frame, from 0 to 15.</summary>
        public int Counter { get; private set; }

        /// <summary>Takes a frame's values. False means a bad length or CRC, and changes nothing.</summary>
        public bool TryRead(CanFrame frame)
        {
            byte[] data = frame.Data;
            if (frame.Length != 8 || Crc8.OfFrame(data) != data[7])
            {
                return false;
            }

            int steering = data[0] | (data[1] << 8) | (data[2] << 16) | (data[3] << 24);
            int health = data[5] | (data[6] << 8);
            MeasuredAngle = ToAngle(steering & NoAngle);
            MeasuredRearAngle = ToAngle((steering >> RearShift) & NoAngle);
            State = (ControllerState)((steering >> StateShift) & 3);
            Mode = (SteeringMode)((steering >> ModeShift) & 3);
            Counts = (sbyte)data[4];
            Fault = (Fault)(health & 31);
            Refusal = (Refusal)((health >> RefusalShift) & 31);
            StopRequested = (health & StopBit) != 0;
            PoseDegraded = (health & DegradedBit) != 0;
            Counter = health >> CounterShift;
            return true;
        }

        private static double ToAngle(int raw) => raw == NoAngle ? double.NaN : (raw - ZeroAngle) / BitsPerRadian;
    }
}
