using System;

namespace Ackermann.Kinematics
{
    /// <summary>
    /// Odometry for any drive from each wheel's <see cref="Wheel.MeasuredDistance"/>, which needs no clock. The first
    /// update only notes where the wheels stand. A non-finite reading gives false and leaves the pose alone, and the
    /// next good one makes up the travel.
    /// </summary>
    public sealed class EncoderOdometry
    {
        private readonly WheeledDrive _drive;
        private readonly Twist2D _step = new();
        private readonly double[] _lastDistances;
        private readonly double[] _lastAngles;
        private double _lastHeading;
        private bool _hasReadings;
        private bool _hasHeading;

        /// <summary>Follows a drive's wheels. Each step sets that drive's residual and slips, in metres.</summary>
        public EncoderOdometry(WheeledDrive drive)
        {
            _drive = drive ?? throw new ArgumentNullException(nameof(drive));
            _lastDistances = new double[drive.WheelCount];
            _lastAngles = new double[drive.WheelCount];
        }

        /// <summary>Moves the pose along the exact arc of what the wheels rolled since the last update.</summary>
        public bool Update(Pose2D pose) => Step(pose, false, 0);

        /// <summary>
        /// As <see cref="Update"/>, but turns as a gyro's heading in radians has since the last update, by under half
        /// a turn. That heading may wrap, and may have any zero.
        /// </summary>
        public bool UpdateWithGyro(Pose2D pose, double heading) => Step(pose, true, heading);

        /// <summary>Treats the next update as the first. For a distance or a gyro that was zeroed.</summary>
        public void Restart() => _hasReadings = false;

        private static double DistanceOf(Wheel wheel) => wheel.IsSpeedMeasured ? wheel.MeasuredDistance : 0;

        private bool Step(Pose2D pose, bool hasHeading, double heading)
        {
            Wheel[] wheels = _drive.Wheels;
            foreach (Wheel wheel in wheels)
            {
                if (!Finite.AreModest(DistanceOf(wheel), wheel.AngleReading, heading))
                {
                    return _drive.RefuseReadings(_step);
                }
            }

            if (_hasReadings && !Move(pose, hasHeading && _hasHeading, Trig.WrapAngle(heading - _lastHeading)))
            {
                return false;
            }

            for (int i = 0; i < wheels.Length; i++)
            {
                _lastDistances[i] = DistanceOf(wheels[i]);
                _lastAngles[i] = wheels[i].AngleReading;
            }

            _lastHeading = heading;
            _hasHeading = hasHeading;
            _hasReadings = true;
            return true;
        }

        private bool Move(Pose2D pose, bool hasTurn, double turn)
        {
            Wheel[] wheels = _drive.Wheels;
            for (int i = 0; i < wheels.Length; i++)
            {
                // The angle half way through the step makes the error of second order while the wheel steers. A
                // tyre beside its kingpin also rolls as it steers, and that does not move the body.
                Wheel wheel = wheels[i];
                double swivel = Trig.WrapAngle(wheel.AngleReading - _lastAngles[i]);
                wheel.Point(_lastAngles[i] + swivel / 2);
                wheel.Reading = DistanceOf(wheel) - _lastDistances[i] + swivel * wheel.KingpinOffset;
            }

            return _drive.Solve(_step, hasTurn, turn) && pose.Integrate(_step, 1);
        }
    }
}
