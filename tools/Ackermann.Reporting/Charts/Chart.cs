using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ackermann.Reporting;

/// <summary>A card with a plot, drawn by OxyPlot as inline SVG.</summary>
public abstract partial class Chart
{
    private readonly string _title;
    private readonly List<string> _legend = [];
    private readonly HashSet<Ink> _usedInks = [];
    private string _leftTitle = "";

    private protected Chart(string title) => _title = title;

    /// <summary>A line of explanation under the plot.</summary>
    public string Caption { get; init; } = "";

    /// <summary>Takes half of the page's width, so that two in a row stand side by side.</summary>
    public bool Half { get; init; }

    private protected PlotModel Model { get; } = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 12,
        TextColor = Palette.Text,
        PlotAreaBorderColor = Palette.Frame,
        Padding = new OxyThickness(0),

        // Fixed, so that the time axes of stacked charts line up.
        PlotMargins = new OxyThickness(84, 8, 16, 42),
    };

    private protected double Width => Half ? 480 : 1000;

    private protected virtual double Height => Half ? 280 : 230;

    private protected virtual string Footer => "";

    internal string ToHtml(string idPrefix)
    {
        Arrange();
        string svg = SvgExporter.ExportToString(Model, Width, Height, isDocument: false);

        // Every export numbers its clip paths from 1, and identifiers are shared by the whole page.
        int afterOpeningTag = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        svg = ClipId().Replace(svg[afterOpeningTag..], "$1" + idPrefix);
        svg = Coordinates().Replace(svg, points => SpareDigits().Replace(points.Value, ""));
        string open = $"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{Html.Escape(_title)}\">";
        string legend = $"<ul class=\"legend\">{string.Concat(_legend.Distinct())}</ul>";
        string plot = $"<div class=\"scroll\">{open}{DrawLeftTitle()}{svg}</div>";
        return Html.Card(_title, legend + plot + Footer, Caption, Half);
    }

    /// <summary>Sets what depends on all of the data, just before drawing.</summary>
    private protected virtual void Arrange()
    {
    }

    private protected T AddAxis<T>(T axis, AxisPosition position, string title)
        where T : Axis
    {
        axis.Position = position;
        _leftTitle = position == AxisPosition.Left ? title : _leftTitle;
        axis.Title = position == AxisPosition.Left || title.Length == 0 ? null : Html.Printable(title);
        axis.AxisTitleDistance = 9;
        axis.TickStyle = TickStyle.None;
        axis.MajorGridlineStyle = axis is CategoryAxis ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        axis.StringFormat = "g10";
        axis.IntervalLength = position == AxisPosition.Left ? 36 : 70;
        axis.MinimumPadding = axis.MaximumPadding = position == AxisPosition.Left ? 0.08 : 0;
        Model.Axes.Add(axis);
        return axis;
    }

    private protected List<DataPoint> AddLine(string name, IEnumerable<(double, double)> points, Ink ink, bool dashed)
    {
        var line = new LineSeries
        {
            Color = AddLegend(name, ink, dashed ? "dashed" : "solid"),
            StrokeThickness = ink == Ink.Reference && !dashed ? 4.5 : 1.6,
            Dashes = dashed ? [4, 3] : null,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(Thinning.Thin(points));
        Model.Series.Add(line);
        return line.Points;
    }

    private protected List<DataPoint> AddDots(string name, IEnumerable<(double, double)> points, Ink ink)
    {
        List<DataPoint> kept = [.. Thinning.Thin(points).Where(point => point.IsDefined())];
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = kept.Count > 100 ? 1.8 : 3.5,
            MarkerFill = OxyColor.FromAColor(190, AddLegend(name, ink, "dots")),
        };
        dots.Points.AddRange(kept.Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Add(dots);
        return kept;
    }

    /// <summary>Chooses a series' colour, and lists it unless its name is empty.</summary>
    private protected OxyColor AddLegend(string name, Ink ink, string style)
    {
        if (ink == Ink.Auto)
        {
            ink = new[] { Ink.Blue, Ink.Orange, Ink.Green, Ink.Purple }.Except(_usedInks).FirstOrDefault(Ink.Red);
        }

        _usedInks.Add(ink);
        if (name.Length > 0)
        {
            string colour = Palette.Css(Palette.Of(ink));
            _legend.Add($"<li><i class=\"{style}\" style=\"color:{colour}\"></i>{Html.Escape(name)}</li>");
        }

        return Palette.Of(ink);
    }

    // At the card's edge, clear of any tick label. OxyPlot's SVG would set it on top of them.
    private string DrawLeftTitle()
    {
        double middle = (Model.PlotMargins.Top + Height - Model.PlotMargins.Bottom) / 2;
        return $"<text transform=\"translate(12,{middle}) rotate(-90)\" text-anchor=\"middle\" font-size=\"12\" "
            + $"font-family=\"{Model.DefaultFont}\" fill=\"{Palette.Css(Palette.Text)}\">"
            + $"{Html.Escape(_leftTitle)}</text>";
    }

    [GeneratedRegex("(<clipPath id=\"|clip-path=\"url\\(#)")]
    private static partial Regex ClipId();

    [GeneratedRegex("<poly(line|gon) points=\"[^\"]*\"")]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SpareDigits();
}
