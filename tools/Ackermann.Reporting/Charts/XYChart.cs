using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ackermann.Reporting;

/// <summary>Lines and dots against time or any other quantity, with limits and events.</summary>
public sealed class XYChart : Chart
{
    private const int MaxEventLabels = 12;

    private int _events;

    /// <summary>Labels carry their unit, as in "speed (m/s)".</summary>
    public XYChart(string title, string yLabel, string xLabel = "time (s)")
        : base(title)
    {
        AddAxis(new LinearAxis(), AxisPosition.Bottom, xLabel);
        AddAxis(new LinearAxis { MinimumRange = 1e-6 }, AxisPosition.Left, yLabel);
    }

    /// <summary>Adds a line of any length. A NaN leaves a gap.</summary>
    public XYChart Line(string name, IEnumerable<(double X, double Y)> points, Ink ink = Ink.Auto, bool dashed = false)
    {
        AddLine(name, points, ink, dashed);
        return this;
    }

    public XYChart Dots(string name, IEnumerable<(double X, double Y)> points, Ink ink = Ink.Auto)
    {
        AddDots(name, points, ink);
        Model.Axes[0].MinimumPadding = Model.Axes[0].MaximumPadding = 0.01;
        return this;
    }

    /// <summary>Adds level dashed lines, such as a limit and its negative, and keeps them in view.</summary>
    public XYChart Limit(string name, params double[] levels)
    {
        OxyColor colour = AddLegend(name, Ink.Red, "dashed");
        foreach (double level in levels.Where(double.IsFinite))
        {
            Model.Annotations.Add(
                new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = level, Color = colour });
        }

        return this;
    }

    /// <summary>Marks a moment with an upright line. Only the first few are labelled, to stay legible.</summary>
    public XYChart Event(double x, string label, Tone tone = Tone.Plain)
    {
        Model.Annotations.Add(new LineAnnotation
        {
            Type = LineAnnotationType.Vertical,
            X = x,
            Color = Palette.Of(tone),
            LineStyle = LineStyle.Dot,
            Text = ++_events <= MaxEventLabels ? Html.Printable(label) : null,
            TextColor = Palette.Of(tone),
            TextMargin = 4,
            TextLinePosition = 0.97,
        });
        return this;
    }

    private protected override void Arrange()
    {
        // Annotations do not widen an axis, so an unseen series stands at each limit.
        ((IPlotModel)Model).Update(updateData: true);
        var unseen = new LineSeries { LineStyle = LineStyle.None };
        unseen.Points.AddRange(Model.Annotations.OfType<LineAnnotation>()
            .Where(line => line.Type == LineAnnotationType.Horizontal)
            .Select(line => new DataPoint(Model.Axes[0].ActualMinimum, line.Y)));
        Model.Series.Add(unseen);
    }
}
