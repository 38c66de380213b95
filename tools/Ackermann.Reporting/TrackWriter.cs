using System.Globalization;
using Ackermann.Files;

namespace Ackermann.Reporting;

/// <summary>Streams track.csv or truth.csv. The file appears, whole, on <see cref="Commit"/>.</summary>
public sealed class TrackWriter : IDisposable
{
    private readonly AtomicFile _file;
    private readonly int _extraColumns;

    public TrackWriter(string path, params IReadOnlyList<string> extraColumns)
    {
        _file = new AtomicFile(path);
        _extraColumns = extraColumns.Count;
        _file.Writer.WriteLine(string.Join(',', extraColumns.Prepend("t,x,y,heading,speed,steering")));
    }

    /// <summary>
    /// Adds a row in SI units, rounded to six decimals. A value that is not finite leaves its cell empty.
    /// </summary>
    public void Write(
        double t, double x, double y, double heading, double speed, double steering, params ReadOnlySpan<double> extra)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(extra.Length, _extraColumns);
        WriteNumber(t);
        WriteCells([x, y, heading, speed, steering]);
        WriteCells(extra);
        _file.Writer.WriteLine();
    }

    public void Commit() => _file.Commit();

    public void Dispose() => _file.Dispose();

    private void WriteCells(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            _file.Writer.Write(',');
            WriteNumber(value);
        }
    }

    private void WriteNumber(double value)
    {
        // Room for the largest double. "F6" keeps all sixteen digits of a Unix time, which "0.######" does not.
        Span<char> buffer = stackalloc char[320];
        if (double.IsFinite(value) && value.TryFormat(buffer, out int length, "F6", CultureInfo.InvariantCulture))
        {
            ReadOnlySpan<char> text = buffer[..length].TrimEnd('0').TrimEnd('.');
            _file.Writer.Write(text is "-0" ? "0" : text);
        }
    }
}
