using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Ackermann.Reporting;

/// <summary>Lanes of states over time, with events marked on them and listed below.</summary>
public sealed class Timeline : Chart
{
    private const int MaxEvents = 200;
    private const double PixelsPerLetter = 7;

    private readonly LinearAxis _time;
    private readonly CategoryAxis _lanes;
    private readonly List<(double Time, string Text, Tone Tone)> _events = [];

    /// <summary>Spans the given times, in seconds.</summary>
    public Timeline(string title, double start, double end)
        : base(title)
    {
        var span = new LinearAxis { Minimum = start, Maximum = Math.Max(end, start + 1e-3) };
        _time = AddAxis(span, AxisPosition.Bottom, "time (s)");
        _lanes = AddAxis(new CategoryAxis { StartPosition = 1, EndPosition = 0 }, AxisPosition.Left, "");
    }

    private protected override double Height => 50 + (34 * Math.Max(1, _lanes.Labels.Count));

    private protected override string Footer => _events.Count == 0 ? "" : "<table class=\"events\">"
        + string.Concat(_events.Take(MaxEvents).OrderBy(entry => entry.Time).Select(entry
            => $"<tr class=\"{Html.Class(entry.Tone)}\"><td class=\"number\">{entry.Time:0.00} s</td>"
                + $"<td>{Html.Escape(entry.Text)}</td></tr>\n"))
        + (_events.Count > MaxEvents
            ? $"<tr class=\"plain\"><td></td><td>and {_events.Count - MaxEvents} more</td></tr>"
            : "")
        + "</table>";

    /// <summary>
    /// Adds a lane with a short name. Each state lasts until a sample with another, so pass every tick or only the
    /// changes.
    /// </summary>
    public Timeline Lane(string name, IEnumerable<(double Time, string State, Tone Tone)> samples)
    {
        (double Time, string State, Tone Tone)? open = null;
        foreach ((double Time, string State, Tone Tone) sample in samples.Append((_time.Maximum, "\0", Tone.Plain)))
        {
            if (open is { } span && span.State != sample.State)
            {
                AddSpan(span.Time, sample.Time, span.State, span.Tone);
            }

            open = open?.State == sample.State ? open : sample;
        }

        _lanes.Labels.Add(Html.Printable(name));
        Model.PlotMargins = Model.PlotMargins.Include(new OxyThickness(PixelsPerLetter * name.Length, 0, 0, 0));
        return this;
    }

    public Timeline Event(double time, string text, Tone tone = Tone.Plain)
    {
        _events.Add((time, text, tone));
        if (_events.Count <= MaxEvents)
        {
            Model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = time,
                Color = Palette.Of(tone),
                LineStyle = LineStyle.Solid,
                StrokeThickness = 1.5,
            });
        }

        return this;
    }

    private protected override void Arrange()
        => (_lanes.Minimum, _lanes.Maximum) = (-0.5, Math.Max(1, _lanes.Labels.Count) - 0.5);

    private void AddSpan(double from, double to, string state, Tone tone)
    {
        double pixels = (to - from) / (_time.Maximum - _time.Minimum) * (Width - Model.PlotMargins.Left);
        Model.Annotations.Add(new RectangleAnnotation
        {
            MinimumX = from,
            MaximumX = to,
            MinimumY = _lanes.Labels.Count - 0.38,
            MaximumY = _lanes.Labels.Count + 0.38,
            Fill = OxyColor.FromAColor(45, Palette.Of(tone)),
            Stroke = OxyColor.FromAColor(140, Palette.Of(tone)),
            StrokeThickness = 1,
            Text = pixels > PixelsPerLetter * (state.Length + 1) ? Html.Printable(state) : null,
            TextColor = Palette.Of(tone),
        });
    }
}
