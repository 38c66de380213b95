namespace Ackermann.Firmware.Tests;

/// <summary>
/// Two estimators on one ideal tug, with its gyro and without. Each step is a tick, and brings every sample.
/// </summary>
internal sealed class GyroRig
{
    public const double Wheelbase = 3.15;
    public const double Degree = Math.PI / 180;
    private const double Step = ControlLoop.PeriodUs / 1e6;

    private readonly Random _random = new(1);
    private readonly DeadReckoner _plain;
    private double _reading;
    private double _heading;

    public GyroRig(params (Parameter Name, double Value)[] changes)
    {
        Reckoner = new DeadReckoner(Bench.Parameters(changes));
        _plain = new DeadReckoner(Bench.Parameters(changes));
    }

    public DeadReckoner Reckoner { get; }

    public long NowUs { get; set; }

    public double Speed { get; set; }

    /// <summary>The wheels' true angle.</summary>
    public double Angle { get; set; }

    public double RearAngle { get; set; }

    /// <summary>Radians that the pot reads too much.</summary>
    public double PotSlip { get; set; }

    public double PotGain { get; set; } = 1;

    public double RearPotSlip { get; set; }

    public double RearPotGain { get; set; } = 1;

    /// <summary>Multiplies the speed that is reported.</summary>
    public double SpeedGain { get; set; } = 1;

    /// <summary>The speed reads 0 below this.</summary>
    public double Floor { get; set; }

    public double Bias { get; set; } = 0.005;

    public double GyroGain { get; set; } = 1;

    /// <summary>The most by which a reading is out.</summary>
    public double Noise { get; set; } = 0.002;

    public bool IsSilent { get; set; }

    public bool IsStuck { get; set; }

    /// <summary>The first doubt that there has been.</summary>
    public PoseDoubt FirstDoubt { get; private set; }

    public double Error => Math.IEEERemainder(Reckoner.Pose.Heading - _heading, Math.Tau);

    public double ErrorWithoutGyro => Math.IEEERemainder(_plain.Pose.Heading - _heading, Math.Tau);

    public double Learnt(int error) => Reckoner.Heading.Errors.Values[error];

    public GyroRig Run(double seconds, Action<double>? each = null)
    {
        for (int step = 0; step < Math.Round(seconds / Step); step++)
        {
            (double speed, double angle, double rear) = (Speed, Angle, RearAngle);
            each?.Invoke(step * Step);
            _heading += (speed + Speed) / 2 * Curvature((angle + Angle) / 2, (rear + RearAngle) / 2) * Step;
            Measure();
        }

        return this;
    }

    /// <summary>Changes the speed at 1 m/s2.</summary>
    public GyroRig Reach(double speed)
        => Run(Math.Abs(speed - Speed) + Step, _ => Speed += Math.Clamp(speed - Speed, -Step, Step));

    /// <summary>Turns the wheels at 0.5 rad/s.</summary>
    public GyroRig Steer(double angle)
        => Run((2 * Math.Abs(angle - Angle)) + Step, _ => Angle += Math.Clamp(angle - Angle, -Step / 2, Step / 2));

    /// <summary>Turns both axles from where the front one is, at 0.5 rad/s.</summary>
    public GyroRig Crab(double angle) => Run(
        (2 * Math.Abs(angle - Angle)) + Step, _ => RearAngle = Angle += Math.Clamp(angle - Angle, -Step / 2, Step / 2));

    /// <summary>Knocks the wheels aside by these radians. They are back after 0.3 s.</summary>
    public GyroRig Kerb(double blow)
    {
        double angle = Angle;
        return Run(0.32, time => Angle = angle + (blow * Math.Max(0, 1 - (time / 0.3))));
    }

    /// <summary>Steers from side to side, once in 10 s.</summary>
    public GyroRig Weave(double seconds, double angle = 0.3)
        => Run(seconds, time => Angle = angle * Math.Sin(Math.Tau * time / 10));

    /// <summary>The metres until there is a doubt, or at least 50.</summary>
    public double MetresToDoubt()
    {
        double start = Reckoner.Distance;
        while (FirstDoubt == PoseDoubt.None && Reckoner.Distance < start + 50)
        {
            Run(Step);
        }

        return Reckoner.Distance - start;
    }

    private static double Curvature(double front, double rear) => Math.Sin(front - rear) / Math.Cos(front) / Wheelbase;

    private void Measure()
    {
        NowUs += ControlLoop.PeriodUs;
        double yawRate = GyroGain * Speed * Curvature(Angle, RearAngle);
        _reading = IsStuck ? _reading : yawRate + Bias + (Noise * ((2 * _random.NextDouble()) - 1));
        if (!IsSilent)
        {
            Reckoner.MeasureYawRate(NowUs, _reading);
        }

        foreach (DeadReckoner reckoner in new[] { Reckoner, _plain })
        {
            reckoner.MeasureSpeed(NowUs, Math.Abs(Speed) < Floor ? 0 : SpeedGain * Speed);
            reckoner.Advance(NowUs, (PotGain * Angle) + PotSlip, (RearPotGain * RearAngle) + RearPotSlip);
        }

        FirstDoubt = FirstDoubt == PoseDoubt.None ? Reckoner.Doubt : FirstDoubt;
    }
}
