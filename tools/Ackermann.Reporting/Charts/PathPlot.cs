using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Ackermann.Reporting;

/// <summary>Paths seen from above, in metres, with the same scale on both axes.</summary>
public sealed class PathPlot : Chart
{
    private readonly LinearAxis _x;
    private readonly LinearAxis _y;
    private readonly List<DataPoint> _points = [];
    private double _height;

    public PathPlot(string title)
        : base(title)
    {
        _x = AddAxis(new LinearAxis(), AxisPosition.Bottom, "x (m)");
        _y = AddAxis(new LinearAxis(), AxisPosition.Left, "y (m)");
        _y.IntervalLength = _x.IntervalLength;
    }

    private protected override double Height => _height;

    /// <summary>Adds a path of any length. A NaN leaves a gap.</summary>
    public PathPlot Line(string name, IEnumerable<(double X, double Y)> points, Ink ink = Ink.Auto, bool dashed = false)
    {
        _points.AddRange(AddLine(name, points, ink, dashed).Where(point => point.IsDefined()));
        return this;
    }

    public PathPlot Dots(string name, IEnumerable<(double X, double Y)> points, Ink ink = Ink.Auto)
    {
        _points.AddRange(AddDots(name, points, ink));
        return this;
    }

    /// <summary>Adds a tinted polygon, such as the tug's body or an obstacle.</summary>
    public PathPlot Shape(string name, IEnumerable<(double X, double Y)> corners, Ink ink = Ink.Reference)
    {
        OxyColor colour = AddLegend(name, ink, "solid");
        var shape = new PolygonAnnotation
        {
            Stroke = colour,
            StrokeThickness = 1,
            Fill = OxyColor.FromAColor(50, colour),
            Layer = AnnotationLayer.BelowSeries,
        };
        shape.Points.AddRange(Thinning.Thin(corners).Where(point => point.IsDefined()));
        _points.AddRange(shape.Points);
        Model.Annotations.Add(shape);
        return this;
    }

    /// <summary>Labels one place, such as the start or a fault.</summary>
    public PathPlot Mark(string label, double x, double y, Tone tone = Tone.Plain)
    {
        if (double.IsFinite(x + y))
        {
            _points.Add(new DataPoint(x, y));
            Model.Annotations.Add(new PointAnnotation
            {
                X = x,
                Y = y,
                Size = 4.5,
                Fill = Palette.Of(tone),
                Stroke = OxyColors.White,
                StrokeThickness = 1.5,
                Text = Html.Printable(label),
                TextColor = Palette.Of(tone),
            });
        }

        return this;
    }

    private protected override void Arrange()
    {
        List<DataPoint> points = _points.Count > 0 ? _points : [new DataPoint(0, 0)];
        (double left, double right) = (points.Min(point => point.X), points.Max(point => point.X));
        (double bottom, double top) = (points.Min(point => point.Y), points.Max(point => point.Y));
        double spanX = Math.Max(right - left, 1);
        double spanY = Math.Max(top - bottom, 1);

        // In pixels. The border leaves room for a mark's label.
        const double Border = 28;
        OxyThickness margins = Model.PlotMargins;
        double across = Width - margins.Left - margins.Right;
        double up = Math.Round(Math.Clamp((across * spanY / spanX) + (2 * Border), 220, Half ? 400 : 470));
        _height = up + margins.Top + margins.Bottom;

        double metresPerPixel = Math.Max(spanX / (across - (2 * Border)), spanY / (up - (2 * Border)));
        Centre(_x, (left + right) / 2, across * metresPerPixel);
        Centre(_y, (bottom + top) / 2, up * metresPerPixel);

        // A label that the frame would cut runs inwards from its mark.
        foreach (PointAnnotation mark in Model.Annotations.OfType<PointAnnotation>())
        {
            double halfLabel = 3.5 * (mark.Text?.Length ?? 0) * metresPerPixel;
            mark.TextHorizontalAlignment = mark.X + halfLabel > _x.Maximum ? HorizontalAlignment.Right
                : mark.X - halfLabel < _x.Minimum ? HorizontalAlignment.Left
                : HorizontalAlignment.Center;
        }
    }

    private static void Centre(Axis axis, double middle, double span)
        => (axis.Minimum, axis.Maximum) = (middle - (span / 2), middle + (span / 2));
}
