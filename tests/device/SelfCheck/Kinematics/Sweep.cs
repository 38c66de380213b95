using Ackermann.Kinematics;

namespace Ackermann.SelfCheck
{
    /// <summary>Digests what the kinematics make of random numbers, of which one in eight is hostile.</summary>
    internal sealed class Sweep
    {
        private readonly double[] _hostile =
        {
            0, double.NaN, double.PositiveInfinity, double.MaxValue, double.Epsilon, 1e-160, Trig.Pi / 2, 1e7, 1e154,
        };

        private readonly WheeledDrive[] _drives =
        {
            new UnicycleDrive(),
            new DifferentialDrive(0.8),
            new MecanumDrive(0.6, 0.5),
            OmniDrive.CreateRing(3, 0.3, 0.1),
            new SwerveDrive(new SteeredWheel(1, 0.5), new SteeredWheel(1, -0.5), new SteeredWheel(-0.7, 0)),
            new BicycleDrive(3.15, 0.8762, MeasuredAxle.Front),
            new DoubleTractionDrive(3.15, 1.8, 0.8762),
            new AckermannDrive(3.15, 1.8, 1.6, 0.8762, MeasuredAxle.Rear, 0.1),
            new FourWheelSteeringDrive(3.15, 1.8, 0.8762, 0.5, MeasuredAxle.Rear),
        };

        private readonly Digest _digest;
        private readonly Dice _dice = new();
        private readonly AckermannGeometry _tug = Tug.CreateGeometry();
        private readonly SweptPath _path = Tug.CreateSweptPath();
        private readonly WheelEncoder _encoder = new(0.001, 65536);
        private readonly AckermannCommand _command = new();
        private readonly Twist2D _twist = new();
        private readonly Pose2D _pose = new();
        private readonly EncoderOdometry[] _odometers;

        public Sweep(Digest digest)
        {
            _digest = digest;
            _odometers = new EncoderOdometry[_drives.Length];
            for (int i = 0; i < _drives.Length; i++)
            {
                _odometers[i] = new EncoderOdometry(_drives[i]);
            }
        }

        public void Run(int rounds)
        {
            for (int round = 0; round < rounds; round++)
            {
                Trigonometry();
                Steering();
                Integration();
                for (int i = 0; i < _drives.Length; i++)
                {
                    Command(_drives[i]);
                    Measure(_drives[i], _odometers[i]);
                }
            }
        }

        private void Trigonometry()
        {
            _digest.Add(Trig.Sin(Number(20)));
            _digest.Add(Trig.Cos(Number(20)));
            _digest.Add(Trig.Tan(Number(2)));
            _digest.Add(Trig.Atan(Number(5)));
            _digest.Add(Trig.Atan2(Number(5), Number(5)));
            _digest.Add(Trig.Sqrt(Number(100)));
            _digest.Add(Trig.WrapAngle(Number(20)));
        }

        private void Steering()
        {
            double angle = Number(1.5);
            _tug.WheelAngles(angle, out double inner, out double outer);
            _digest.Add(inner);
            _digest.Add(outer);
            _digest.Add(_tug.TurningRadius(angle));
            _digest.Add(_tug.ClampSteering(angle));
            _digest.Add(SteeringCounts.FromAngle(angle, Tug.MaxSteeringAngle, true));
            _digest.Add(_path.OuterWheelRadius(angle));
            _digest.Add(_path.InnerBodyRadius(angle));
            _digest.Add(_path.Width(angle));
            _digest.Add(_path.TailSwing(angle));

            _twist.SetFromWorld(Number(4), Number(5), Number(5), Number(1));
            _digest.Add(_tug.InverseKinematics(_twist, _command));
            _digest.Add(_command.SteeringAngle);
            _digest.Add(_tug.ForwardKinematics(_command, _twist));
            _digest.Add(_twist.Omega);
        }

        private void Integration()
        {
            _pose.Set(0, 0, Number(4));
            _command.Set(Number(7), Number(1));
            AddPose(_tug.Odometry(_pose, _command, Number(0.1)));
            AddPose(_tug.EulerStep(_pose, _command, Number(0.1)));
            AddPose(_tug.Rk4Step(_pose, _command, Number(0.1)));
            _digest.Add(_encoder.Update(_dice.Below(200000) - 100000));
        }

        private void Command(WheeledDrive drive)
        {
            _twist.Set(Number(5), Number(2), Number(2));
            _digest.Add(drive.InverseKinematics(_twist));
            _digest.Add(drive.MatchMeasuredSteering());
            _digest.Add(drive.Desaturate(Number(4)));
            for (int i = 0; i < drive.WheelCount; i++)
            {
                _digest.Add(drive[i].TargetSpeed);
                _digest.Add(drive[i] is SteeredWheel steered ? steered.TargetAngle : 0);
            }
        }

        private void Measure(WheeledDrive drive, EncoderOdometry odometer)
        {
            for (int i = 0; i < drive.WheelCount; i++)
            {
                drive[i].MeasuredSpeed = Number(5);
                drive[i].MeasuredDistance = Number(1);
                if (drive[i] is SteeredWheel steered)
                {
                    steered.MeasuredAngle = Number(1);
                }
            }

            _pose.Set(0, 0, 0);
            AddPose(drive.Odometry(_pose, 0.02));
            _digest.Add(drive.Residual);
            AddPose(drive.OdometryWithGyro(_pose, Number(1), 0.02));
            AddPose(odometer.UpdateWithGyro(_pose, Number(4)));
        }

        private void AddPose(bool moved)
        {
            _digest.Add(moved);
            _digest.Add(_pose.X);
            _digest.Add(_pose.Y);
            _digest.Add(_pose.Heading);
        }

        private double Number(double limit) =>
            _dice.Below(8) == 0
                ? _hostile[_dice.Below(_hostile.Length)] * ((2 * _dice.Below(2)) - 1)
                : _dice.Within(limit);
    }
}
