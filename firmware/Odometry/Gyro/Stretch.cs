using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>What the gyro and the steering said over half a second or a few metres.</summary>
    internal sealed class Stretch
    {
        // Tyres slide from about 5 m/s2 sideways. This is in metres and microseconds.
        private const double Grip = 5e-12;

        // Radians. With the rear axle turned further, its own errors would be learnt as the front axle's.
        private const double LargestRearAngle = 0.06;

        /// <summary>How long the wheels turned.</summary>
        public double MovingUs;

        /// <summary>Negative in reverse.</summary>
        public double Metres;

        /// <summary>The part of them that a steered rear axle went to its left.</summary>
        public double Sideways;

        /// <summary>Radians in that time by the gyro, less its learnt bias.</summary>
        public double GyroTurn;

        /// <summary>Radians in that time by the steering, with no learnt term.</summary>
        public double SteeredTurn;

        /// <summary>How long the speed read zero.</summary>
        public double RestUs;

        /// <summary>Radians in that time by the gyro, less its learnt bias.</summary>
        public double RestTurn;

        /// <summary>Whether the speed or an angle was in doubt, so that the stretch proves nothing.</summary>
        public bool IsSpoilt;

        /// <summary>Whether a speed within standstill_speed came. It may stand for any below the floor.</summary>
        public bool HasReadRest;

        /// <summary>Whether the pose was replaced, so that no turn that it missed before is owed to it.</summary>
        public bool WasCorrected;

        /// <summary>Whether the speed was known throughout.</summary>
        public bool IsUnderWay => !IsSpoilt && RestUs == 0 && !HasReadRest;

        /// <summary>Whether the tyres gripped, so that the steering is a measure of the turn.</summary>
        public bool HasGrip => Scalar.Abs(GyroTurn * Metres) <= Grip * MovingUs * MovingUs;

        public bool IsRearTurned => Sideways != 0 && Scalar.Abs(Sideways) > LargestRearAngle * Scalar.Abs(Metres);

        /// <summary>Whether a vehicle could have made it. If not, a sum may not even be a number.</summary>
        public bool IsPossible
        {
            get
            {
                double size = (Metres * Metres) + (GyroTurn * GyroTurn) + (SteeredTurn * SteeredTurn)
                    + (RestTurn * RestTurn) + (Sideways * Sideways);
                return Finite.Is(size) && size < 1e4 && MovingUs >= 0 && RestUs >= 0;
            }
        }

        public void Clear()
        {
            MovingUs = Metres = Sideways = GyroTurn = SteeredTurn = RestUs = RestTurn = 0;
            IsSpoilt = HasReadRest = WasCorrected = false;
        }
    }
}
