using System.Numerics;
using System.Text;

namespace Ackermann.Kinematics.Tests;

/// <summary>A plan view as SVG, in the body's frame: x runs to the right and y runs up the page.</summary>
/// <param name="origin">Where the reference point is, in pixels.</param>
/// <param name="scale">Pixels to a metre.</param>
internal sealed class Sketch(int width, int height, Complex origin, double scale)
{
    public const string Ink = "#24292f";
    public const string Blue = "#0969da";
    public const string Red = "#cf222e";
    public const string Grey = "#6e7781";

    private const double ArrowSeconds = 0.6;

    private readonly StringBuilder _shapes = new();

    /// <summary>Draws a drive at its present targets, with its turn centre and each wheel's speed.</summary>
    public Sketch Drive(WheeledDrive drive, params Wheel[] hidden)
    {
        Wheel[] wheels = [.. drive.AllWheels().Except(hidden)];
        Twist2D twist = drive.TargetTwist();
        if (Abs(twist.Omega) > 1e-9)
        {
            Complex centre = new Complex(-twist.Vy, twist.Vx) / twist.Omega;
            Array.ForEach(wheels, wheel => Line(centre, new(wheel.X, wheel.Y), Red, dashed: true));
            Dot(centre, Red).Label(centre + new Complex(8, 2) / scale, "turn centre", Red, "start");
        }

        foreach (Wheel wheel in wheels)
        {
            Complex facing = RigidMotion.Unit((wheel as SteeredWheel)?.TargetAngle ?? 0);
            Tyre(new Complex(wheel.X, wheel.Y), facing, wheel.TargetSpeed);
        }

        return Dot(0, Ink);
    }

    public Sketch Tyre(Complex at, Complex facing, double speed)
    {
        Complex along = facing * 20 / scale;
        Complex across = facing * Complex.ImaginaryOne * 7 / scale;
        Polygon("#d0d7de", Ink, at + along + across, at - along + across, at - along - across, at + along - across);
        return Abs(speed) < 1e-9 ? this : Arrow(at, at + facing * speed * ArrowSeconds, Blue);
    }

    public Sketch Body(params Complex[] corners) => Polygon("#f6f8fa", Grey, corners);

    public Sketch Box(double rear, double front, double side) =>
        Body(new(rear, side), new(front, side), new(front, -side), new(rear, -side));

    public Sketch Line(Complex from, Complex to, string colour, bool dashed = false) => Add(
        $"<path d='M{At(from)} L{At(to)}' stroke='{colour}' "
        + $"{(dashed ? "stroke-dasharray='4 4'" : "stroke-width='1.5'")}/>");

    public Sketch Arrow(Complex from, Complex to, string colour)
    {
        Complex back = (from - to) / (from - to).Magnitude * 8 / scale;
        return Line(from, to + back / 2, colour)
            .Polygon(colour, "none", to, to + back * new Complex(1, 0.45), to + back * new Complex(1, -0.45));
    }

    public Sketch Dimension(Complex from, Complex to) =>
        Arrow((from + to) / 2, from, Grey).Arrow((from + to) / 2, to, Grey);

    /// <summary>A counter-clockwise arc between two angles.</summary>
    public Sketch Arc(Complex centre, double radius, double from, double to, string colour) => Add(
        $"<path d='M{At(centre + radius * RigidMotion.Unit(from))} A{Pixels(radius * scale)},{Pixels(radius * scale)} "
        + $"0 0 0 {At(centre + radius * RigidMotion.Unit(to))}' stroke='{colour}' fill='none'/>");

    public Sketch Dot(Complex at, string colour) =>
        Add($"<circle transform='translate({At(at)})' r='3.5' fill='{colour}'/>");

    public Sketch Label(Complex at, string text, string colour = Ink, string anchor = "middle") =>
        Add($"<text transform='translate({At(at)})' y='4' fill='{colour}' text-anchor='{anchor}'>{text}</text>");

    public override string ToString() =>
        $"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' "
        + $"font-family='sans-serif' font-size='12'>\n"
        + $"<rect width='100%' height='100%' fill='#fff'/>\n{_shapes}</svg>\n";

    // The small bias keeps a last-bit difference between platforms from tipping a value that ends in 5.
    private static double Pixels(double value) => Round(value + 1e-7, 1) + 0.0;

    private Sketch Polygon(string fill, string stroke, params Complex[] corners) =>
        Add($"<polygon points='{string.Join(' ', corners.Select(At))}' fill='{fill}' stroke='{stroke}'/>");

    private string At(Complex point) =>
        $"{Pixels(origin.Real + point.Real * scale)},{Pixels(origin.Imaginary - point.Imaginary * scale)}";

    private Sketch Add(string shape)
    {
        _shapes.Append(shape).Append('\n');
        return this;
    }
}
