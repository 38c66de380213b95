using Ackermann.Kinematics;

namespace Ackermann.SelfCheck
{
    /// <summary>Kinematics cases whose answers are known from the formulas.</summary>
    internal sealed class Vectors
    {
        private const double Pi = Trig.Pi;

        private readonly Digest _digest;
        private readonly AckermannGeometry _car = new(2.5, 1.5, Pi / 4);
        private readonly Twist2D _twist = new();

        public Vectors(Digest digest) => _digest = digest;

        public void Run()
        {
            Trigonometry();
            ForwardAndInverse();
            RadiiAndWheelAngles();
            Odometry();
            FullCircle();
            ClampAndCounts();
            OtherDrives();
        }

        public void Trigonometry()
        {
            Check(-0.506365641110, Trig.Sin(100), "sin 100");
            Check(-0.416146836547, Trig.Cos(2), "cos 2");
            Check(1.200346415551, Trig.Tan(0.8762), "tan 0.8762");
            Check(2.677945044589, Trig.Atan2(1, -2), "atan2(1, -2)");
            Check(1.414213562373, Trig.Sqrt(2), "root 2");
            Check(-0.530964914873, Trig.WrapAngle(100), "100 rad, wrapped");
        }

        public void ForwardAndInverse()
        {
            RoundTrip(1, 0, 0);
            RoundTrip(3, 0.2, 0.243252042610);
            RoundTrip(2, 0.1, 0.080267737668);
            RoundTrip(0.5, -0.2, -0.040542007102);
            RoundTrip(-1, 0.2, -0.081084014203);

            var command = new AckermannCommand(0, 0.3);
            _car.ForwardKinematics(command, _twist);
            Check(0, _twist.Omega, "yaw rate at rest");
            _car.InverseKinematics(_twist, command);
            Check(0, command.SteeringAngle, "steering at rest");
            _car.InverseKinematics(new Twist2D(1, 0, 100), command);
            Check(Pi / 4, command.SteeringAngle, "steering for too tight a turn");
        }

        public void RadiiAndWheelAngles()
        {
            Expect.That(double.IsPositiveInfinity(_car.TurningRadius(0)), "straight ahead has an infinite radius");
            for (int side = -1; side <= 1; side += 2)
            {
                Check(side * 12.332887188967, _car.TurningRadius(side * 0.2), "turning radius");
                _car.WheelAngles(side * 0.2, out double inner, out double outer);
                Check(side * 0.212574752686, inner, "inner wheel angle");
                Check(side * 0.188813100624, outer, "outer wheel angle");
            }

            _car.WheelAngles(0, out double straightInner, out double straightOuter);
            Check(0, straightInner, "inner wheel angle, straight ahead");
            Check(0, straightOuter, "outer wheel angle, straight ahead");
        }

        public void Odometry()
        {
            CheckPose(1, 0, 0, AfterOneSecond(0, 1, 0));
            CheckPose(0, 1, Pi / 2, AfterOneSecond(Pi / 2, 1, 0));
            CheckPose(-1, 0, 0, AfterOneSecond(0, -1, 0));
            CheckPose(0.997450248238, 0.061788356727, 0.123734499844, AfterOneSecond(0, 1, 0.3));
        }

        public void FullCircle()
        {
            const int Steps = 1000;
            var pose = new Pose2D();
            var command = new AckermannCommand(1, 0.2);
            double dt = 2 * Pi * _car.TurningRadius(0.2) / Steps;
            for (int step = 0; step < Steps; step++)
            {
                _car.Odometry(pose, command, dt);
            }

            CheckPose(0, 0, 0, pose);
        }

        public void ClampAndCounts()
        {
            Check(-0.1, _car.ClampSteering(-0.1), "angle within the lock");
            Check(Pi / 4, _car.ClampSteering(2), "angle past the left lock");
            Check(-Pi / 4, _car.ClampSteering(-2), "angle past the right lock");
            Expect.That(double.IsNaN(_car.ClampSteering(double.NaN)), "NaN does not become full lock");

            for (int counts = -95; counts <= 95; counts++)
            {
                double angle = SteeringCounts.ToAngle(counts, Tug.MaxSteeringAngle, true);
                Check(-counts * 0.8762 / 95, angle, "angle of a count");
                Check(counts, SteeringCounts.FromAngle(angle, Tug.MaxSteeringAngle, true), "count of an angle");
            }
        }

        public void OtherDrives()
        {
            var differential = new DifferentialDrive(0.5);
            differential.InverseKinematics(new Twist2D(1, 0, 2));
            Check(0.5, differential.Left.TargetSpeed, "left wheel's speed");
            Check(1.5, differential.Right.TargetSpeed, "right wheel's speed");

            var mecanum = new MecanumDrive(1, 1);
            mecanum.InverseKinematics(new Twist2D(2, 3, 1));
            Check(-2, mecanum.FrontLeft.TargetSpeed, "front left roller's speed");
            Check(6, mecanum.FrontRight.TargetSpeed, "front right roller's speed");

            var module = new SteeredWheel(1, 1);
            new SwerveDrive(module, new SteeredWheel(-1, -1)).InverseKinematics(new Twist2D(0, 0, 1));
            Check(1.414213562373, module.TargetSpeed, "module's speed");
            Check(3 * Pi / 4, module.TargetAngle, "module's angle");
        }

        private void RoundTrip(double speed, double angle, double yawRate)
        {
            var command = new AckermannCommand();
            _car.ForwardKinematics(new AckermannCommand(speed, angle), _twist);
            _car.InverseKinematics(_twist, command);
            Check(yawRate, _twist.Omega, "yaw rate");
            Check(speed, command.Speed, "recovered speed");
            Check(angle, command.SteeringAngle, "recovered angle");
        }

        private Pose2D AfterOneSecond(double heading, double speed, double angle)
        {
            var pose = new Pose2D(0, 0, heading);
            _car.Odometry(pose, new AckermannCommand(speed, angle), 1);
            return pose;
        }

        private void CheckPose(double x, double y, double heading, Pose2D pose)
        {
            Check(x, pose.X, "x");
            Check(y, pose.Y, "y");
            Check(heading, pose.Heading, "heading");
        }

        private void Check(double expected, double actual, string name)
        {
            Expect.Near(expected, actual, 1e-9, name);
            _digest.Add(actual);
        }
    }
}
