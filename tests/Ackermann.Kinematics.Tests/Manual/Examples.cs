namespace Ackermann.Kinematics.Tests
{
    /// <summary>
    /// The manual's examples, in the C# that a board takes. Each returns the values that its comments state, in order.
    /// </summary>
    internal static class Examples
    {
        public static double[] Unicycle()
        {
            var drive = new UnicycleDrive();
            drive.Wheel.MeasuredSpeed = 1;
            drive.Yaw.MeasuredSpeed = 0.25;

            var pose = new Pose2D();
            drive.Odometry(pose, dt: 1);
            double x = pose.X; // 0.9896 m
            double y = pose.Y; // 0.1244 m
            return new[] { x, y };
        }

        public static double[] Differential()
        {
            var drive = new DifferentialDrive(trackWidth: 0.5);
            drive.InverseKinematics(new Twist2D(vx: 1, vy: 0, omega: 0.8));
            double left = drive.Left.TargetSpeed; // 0.8 m/s

            var pose = new Pose2D();
            drive.Left.MeasuredSpeed = 0.8;
            drive.Right.MeasuredSpeed = 1.2;
            drive.Odometry(pose, dt: 0.02);
            double heading = pose.Heading; // 0.016 rad
            return new[] { left, heading };
        }

        public static double[] Bicycle()
        {
            var drive = new BicycleDrive(wheelbase: 2, maxSteeringAngle: 0.8, MeasuredAxle.Front);
            drive.InverseKinematics(new Twist2D(vx: 1, vy: 0, omega: 0.25));
            double angle = drive.Front.TargetAngle; // 0.4636 rad
            double front = drive.Front.TargetSpeed; // 1.118 m/s

            drive.Steer(speed: 0, steeringAngle: 1);
            double parked = drive.Front.TargetAngle; // 0.8 rad, the lock
            return new[] { angle, front, parked };
        }

        public static double[] DoubleTraction()
        {
            var drive = new DoubleTractionDrive(wheelbase: 2, rearTrack: 1.2, maxSteeringAngle: 0.8);
            drive.Front.MeasuredAngle = 0;
            drive.RearLeft.MeasuredSpeed = 1.4;
            drive.RearRight.MeasuredSpeed = 1;

            var twist = new Twist2D();
            drive.ForwardKinematics(twist);
            double speed = twist.Vx; // 1.2 m/s
            double residual = drive.Residual; // 0.2828 m/s, so a wheel slips
            return new[] { speed, residual };
        }

        public static double[] AckermannSteering()
        {
            var drive = new AckermannDrive(
                wheelbase: 2, frontTrack: 1.2, rearTrack: 1, maxSteeringAngle: 0.8, MeasuredAxle.Rear);
            drive.InverseKinematics(new Twist2D(vx: 1, vy: 0, omega: 0.25));
            double inner = drive.FrontLeft.TargetAngle; // 0.5317 rad
            double outer = drive.FrontRight.TargetAngle; // 0.4101 rad
            double rearLeft = drive.RearLeft.TargetSpeed; // 0.875 m/s
            return new[] { inner, outer, rearLeft };
        }

        public static double[] FrontTraction()
        {
            var drive = new AckermannDrive(
                wheelbase: 2, frontTrack: 1.2, rearTrack: 1, maxSteeringAngle: 0.8, MeasuredAxle.Front,
                kingpinOffset: 0.1);
            drive.InverseKinematics(new Twist2D(vx: 1, vy: 0, omega: 0.25));
            double inner = drive.FrontLeft.TargetSpeed; // 0.9612 m/s
            double outer = drive.FrontRight.TargetSpeed; // 1.279 m/s
            return new[] { inner, outer };
        }

        public static double[] FourWheelSteering()
        {
            var drive = new FourWheelSteeringDrive(
                wheelbase: 2, trackWidth: 1.2, maxSteeringAngle: 0.8, maxRearSteeringAngle: 0.8, MeasuredAxle.Rear);
            drive.SteerAxles(speed: 1, frontAngle: 0.5, rearAngle: -0.5);
            double corner = drive.RearLeft.TargetAngle; // -0.6824 rad

            var pose = new Pose2D();
            drive.Front.MeasuredAngle = 0.5;
            drive.Rear.MeasuredAngle = 0.5;
            drive.Rear.MeasuredSpeed = 1;
            drive.Odometry(pose, dt: 5);
            double sideways = pose.Y; // 2.397 m
            double heading = pose.Heading; // 0.000 rad
            return new[] { corner, sideways, heading };
        }

        public static double[] Omni()
        {
            var left = new OmniWheel(x: 0.1, y: 0.2, direction: -0.5);
            var right = new OmniWheel(x: 0.1, y: -0.2, direction: 0.5);
            var rear = new OmniWheel(x: -0.2, y: 0, direction: Trig.Pi / 2);
            var drive = new OmniDrive(left, right, rear);
            drive.InverseKinematics(new Twist2D(vx: 1, vy: 0.5, omega: 1));
            double speed = rear.TargetSpeed; // 0.3 m/s
            return new[] { speed };
        }

        public static double[] Mecanum()
        {
            var drive = new MecanumDrive(wheelbase: 0.6, trackWidth: 0.4);
            drive.InverseKinematics(new Twist2D(vx: 1, vy: 3, omega: 0));
            drive.Desaturate(maxSpeed: 2);
            double left = drive.FrontLeft.TargetSpeed; // -1.0 m/s
            double right = drive.FrontRight.TargetSpeed; // 2.0 m/s
            return new[] { left, right };
        }

        public static double[] Swerve()
        {
            var front = new SteeredWheel(x: 0.4, y: 0);
            var left = new SteeredWheel(x: -0.3, y: 0.3);
            var right = new SteeredWheel(x: -0.3, y: -0.3);
            var drive = new SwerveDrive(front, left, right);

            var twist = new Twist2D();
            twist.SetAbout(left.X, left.Y, vx: 0, vy: 0, omega: -1);
            drive.InverseKinematics(twist);
            drive.SteerShortest();
            double pivot = left.TargetSpeed; // 0.0 m/s
            double speed = right.TargetSpeed; // -0.6 m/s, in place of half a turn
            return new[] { pivot, speed };
        }

        public static double[] Encoders()
        {
            var drive = new DifferentialDrive(trackWidth: 0.5);
            var odometry = new EncoderOdometry(drive);
            var left = new WheelEncoder(metresPerCount: 0.001, modulus: 65536);
            var right = new WheelEncoder(metresPerCount: 0.001, modulus: 65536);
            var pose = new Pose2D();

            foreach (int count in new[] { 65500, 65530, 24 })
            {
                drive.Left.MeasuredDistance = left.Update(count);
                drive.Right.MeasuredDistance = right.Update(count);
                odometry.Update(pose);
            }

            double x = pose.X; // 0.060 m
            return new[] { x };
        }

        public static double[] TheTug()
        {
            AckermannGeometry tug = Tug.CreateGeometry();
            double radius = tug.TurningRadius(Tug.MaxSteeringAngle); // 2.6242 m
            double wheel = Tug.CreateSweptPath().OuterWheelRadius(Tug.MaxSteeringAngle); // 4.7268 m
            int counts = SteeringCounts.FromAngle(0.3, Tug.MaxSteeringAngle, inverted: true); // -33

            var pose = new Pose2D();
            tug.Odometry(pose, new AckermannCommand(speed: 2, steeringAngle: 0.3), dt: 1);
            double heading = pose.Heading; // 0.1964 rad
            return new[] { radius, wheel, counts, heading };
        }
    }
}
