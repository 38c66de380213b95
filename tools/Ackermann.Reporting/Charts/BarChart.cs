using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ackermann.Reporting;

/// <summary>Level bars, one row a category, each with its value written beside it.</summary>
public sealed class BarChart : Chart
{
    private readonly CategoryAxis _categories;

    public BarChart(string title, string valueLabel, params IEnumerable<string> categories)
        : base(title)
    {
        var topDown = new CategoryAxis { StartPosition = 1, EndPosition = 0, GapWidth = 0.5 };
        _categories = AddAxis(topDown, AxisPosition.Left, "");
        _categories.MinimumPadding = _categories.MaximumPadding = 0;
        _categories.Labels.AddRange(categories.Select(Html.Printable));
        AddAxis(new LinearAxis(), AxisPosition.Bottom, valueLabel).MaximumPadding = 0.12;

        // NaN fits the margin to the labels.
        Model.PlotMargins = new OxyThickness(double.NaN, 8, 16, 42);
        Model.Padding = new OxyThickness(12, 0, 0, 0);
    }

    private protected override double Height => 60 + (_categories.Labels.Count * (10 + (16 * Model.Series.Count)));

    /// <summary>Adds one bar to each category, in their order. A NaN leaves that bar out.</summary>
    public BarChart Bars(string name, IEnumerable<double> values, Ink ink = Ink.Auto)
    {
        var bars = new BarSeries
        {
            FillColor = AddLegend(name, ink, "solid"),
            LabelFormatString = "{0:#,0.###}",
            LabelMargin = 4,
        };
        bars.Items.AddRange(
            values.Select((value, row) => new BarItem(value, row)).Where(bar => double.IsFinite(bar.Value)));
        Model.Series.Add(bars);
        return this;
    }
}
