using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs.Drives;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Ackermann.Calibration.Fitting;

/// <summary>
/// A course as the vehicle at one point dead-reckons it. Each takes a pass over the whole log, which is most of a
/// fit's work, so it is handed on to whatever needs the same point.
/// </summary>
internal sealed class Reckoning
{
    private readonly TrackPoint[] _poses;

    public Reckoning(Course course, TermSpace space, Vector<double> point)
        : this(course, space, point, course.Reckon(space.Vehicle(point), TermSpace.ClockShift(point)))
    {
    }

    private Reckoning(Course course, TermSpace space, Vector<double> point, TrackPoint[] poses)
    {
        (Course, Space, Point, _poses) = (course, space, point, poses);
        Complex antenna = Survey.AntennaOf(space.Vehicle(point));
        Estimate = Array.ConvertAll(poses, pose => pose.Carry(antenna));
    }

    public Course Course { get; }

    public TermSpace Space { get; }

    public Vector<double> Point { get; }

    /// <summary>Where the antenna is at each station.</summary>
    public Complex[] Estimate { get; }

    /// <summary>The same with one term changed. The vehicle's poses do not depend on where its antenna is.</summary>
    public Reckoning Moved(int axis, double change)
    {
        Vector<double> moved = Point.Clone();
        moved[axis] += change;
        return TermSpace.TermAt(axis)?.Id is Parameter.AntennaX or Parameter.AntennaY
            ? new Reckoning(Course, Space, moved, _poses)
            : new Reckoning(Course, Space, moved);
    }
}
