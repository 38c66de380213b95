namespace Ackermann.Simulation;

/// <summary>
/// The true tug. It shares no arithmetic with the controller's odometry: it uses .NET's trigonometry, and the midpoint
/// rule in steps of at most 5 ms.
/// </summary>
public sealed class SimulatedTug
{
    private readonly ParameterSet _truth;
    private readonly DelayLine _turnDelay;

    internal SimulatedTug(ParameterSet truth, SimulationOptions options)
    {
        _truth = truth;
        (X, Y, Heading) = options.Start;
        _turnDelay = new DelayLine(Math.Max(0, truth[Parameter.SteeringDelay]), options.StartAngle);
        Front = new Actuator(truth, AxleKeys.Front, options.StartAngle);
        Rear = new Actuator(truth, AxleKeys.Rear, 0);
        Traction = new Traction(truth);
    }

    /// <summary>The rear axle's centre, in metres.</summary>
    public double X { get; private set; }

    public double Y { get; private set; }

    /// <summary>Radians counter-clockwise from x, in [-pi, pi].</summary>
    public double Heading { get; private set; }

    /// <summary>Metres a second at the rear axle; negative in reverse.</summary>
    public double Speed => Traction.Speed;

    /// <summary>Metres travelled, forwards and backwards.</summary>
    public double Distance { get; private set; }

    /// <summary>
    /// The front wheels' effective angle in radians, which the calibration terms set apart from the pot's.
    /// </summary>
    public double FrontAngle { get; private set; }

    public double RearAngle => Rear.Angle;

    /// <summary>The speed in m/s that the traction unit makes for, unless it is told to stop.</summary>
    public double TargetSpeed
    {
        get;
        set => field = double.IsFinite(value) ? value : throw new ArgumentException("A target speed must be finite.");
    }

    /// <summary>Where ground truth is measured, in the world.</summary>
    public (double X, double Y) Antenna
    {
        get
        {
            (double sin, double cos) = Math.SinCos(Heading);
            (double ahead, double left) = (_truth[Parameter.AntennaX], _truth[Parameter.AntennaY]);
            return (X + (ahead * cos) - (left * sin), Y + (ahead * sin) + (left * cos));
        }
    }

    internal Actuator Front { get; }

    internal Actuator Rear { get; }

    internal Traction Traction { get; }

    /// <summary>What a noiseless speed sensor shows, in m/s; negative in reverse.</summary>
    internal double SensedSpeed { get; private set; }

    internal void Advance(long nowUs, double dt, SimulatedBoard board, bool brakes)
    {
        (double speed, double front, double rear) = (Speed, Front.Angle, Rear.Angle);
        Traction.Advance(dt, TargetSpeed, brakes);
        Front.Advance(nowUs, dt, board.Front.PulseUs);
        if (_truth[Parameter.RearSteering] == 1)
        {
            Rear.Advance(nowUs, dt, board.Rear.PulseUs);
        }

        _turnDelay.Put(nowUs, (front + Front.Angle) / 2);
        FrontAngle = WheelAngle(_turnDelay.Take(nowUs));
        Move((speed + Speed) / 2, (rear + Rear.Angle) / 2, dt);
    }

    private double WheelAngle(double linkage) => _truth[Parameter.SteeringOffset]
        + (_truth[Parameter.SteeringGain] * linkage)
        + (_truth[Parameter.SteeringQuadratic] * linkage * linkage)
        + (_truth[Parameter.SteeringCubic] * linkage * linkage * linkage);

    private void Move(double speed, double rearAngle, double dt)
    {
        // Each axle moves along its wheels, and the body between them does not stretch.
        double wheelbase = _truth[Parameter.Wheelbase] + (_truth[Parameter.Understeer] * speed * speed);
        double curvature = Math.Sin(FrontAngle - rearAngle) / Math.Cos(FrontAngle) / wheelbase;
        double metres = speed * dt;
        (double sin, double cos) = Math.SinCos(Heading + rearAngle + (curvature * metres / 2));
        X += metres * cos;
        Y += metres * sin;
        Heading += curvature * metres;
        if (Math.Abs(Heading) > Math.PI)
        {
            Heading = Math.IEEERemainder(Heading, Math.Tau);
        }

        Distance += Math.Abs(metres);
        double sensorShare = 1 - (curvature * _truth[Parameter.SpeedSensorY] * Math.Cos(rearAngle));
        SensedSpeed = Speed * sensorShare / _truth[Parameter.SpeedScale];
    }
}
