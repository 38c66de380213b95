namespace Ackermann.Tracking;

/// <summary>A stretch that is driven in one direction and ends in a stop. Progress is metres from its start.</summary>
internal sealed class Leg(FittedCurve curve, int direction, double[] speeds)
{
    private readonly PathSample[] _samples = curve.Samples;

    /// <summary>1 forwards, -1 in reverse.</summary>
    public int Direction => direction;

    public double Length => curve.Spacing * (_samples.Length - 1);

    public double TopSpeed { get; } = speeds.Max();

    /// <summary>Seconds to drive it as planned, without the run-up.</summary>
    public double Duration { get; } = speeds.Zip(speeds.Skip(1), (from, to) => 2 * curve.Spacing / (from + to)).Sum();

    public FittedCurve Curve => curve;

    /// <summary>The vehicle's pose, with an unwrapped heading. Beyond an end, the leg goes on as it ended.</summary>
    public Pose PoseAt(double progress)
    {
        (int i, double t) = Find(progress);
        Pose travel = _samples[i].Pose.Drive(
            progress - (i * curve.Spacing), double.Lerp(_samples[i].Curvature, _samples[i + 1].Curvature, t / 2));
        return direction > 0 ? travel : travel with { Heading = travel.Heading + Math.PI };
    }

    /// <summary>The curvature that the steering must give, in 1/m; positive is left lock in either direction.</summary>
    public double CurvatureAt(double progress)
    {
        (int i, double t) = Find(progress);
        return direction * double.Lerp(_samples[i].Curvature, _samples[i + 1].Curvature, t);
    }

    /// <summary>The planned speed's magnitude. Its square is linear between samples, as under even braking.</summary>
    public double SpeedAt(double progress)
    {
        (int i, double t) = Find(progress);
        return Math.Sqrt(double.Lerp(speeds[i] * speeds[i], speeds[i + 1] * speeds[i + 1], t));
    }

    /// <summary>
    /// The progress abreast of a pose. The search only slides from <paramref name="near"/>, so it never jumps to
    /// another part of a path that crosses itself or closes.
    /// </summary>
    public double Project(Pose pose, double near)
    {
        for (int i = 0; i < 50; i++)
        {
            Pose offset = PoseAt(near).Locate(pose);
            double step = direction * offset.X / Math.Max(0.5, 1 - (CurvatureAt(near) * offset.Y));
            near += Math.Clamp(step, -20 * curve.Spacing, 20 * curve.Spacing);
            if (Math.Abs(step) < curve.Spacing / 10)
            {
                break;
            }
        }

        return near;
    }

    private (int Index, double Fraction) Find(double progress)
    {
        double position = progress / curve.Spacing;
        int index = Math.Clamp((int)position, 0, _samples.Length - 2);
        return (index, Math.Clamp(position - index, 0, 1));
    }
}
