using System.Globalization;
using System.Text;
using Ackermann.Files;

namespace Ackermann.Reporting;

/// <summary>Streams track.csv or truth.csv.</summary>
public sealed class TrackWriter : IDisposable
{
    private readonly AtomicFile? _file;
    private readonly TextWriter _writer;
    private readonly StringBuilder _row = new(256);
    private readonly int _extraColumns;

    /// <summary>The file appears, whole, on <see cref="Commit"/>.</summary>
    public TrackWriter(string path, params IReadOnlyList<string> extraColumns)
        : this(new AtomicFile(path), extraColumns)
    {
    }

    /// <summary>Takes over a writer, and gives it each row in one piece.</summary>
    public TrackWriter(TextWriter writer, params IReadOnlyList<string> extraColumns)
    {
        _writer = writer;
        _extraColumns = extraColumns.Count;
        _writer.WriteLine(string.Join(',', extraColumns.Prepend("t,x,y,heading,speed,steering")));
    }

    private TrackWriter(AtomicFile file, IReadOnlyList<string> extraColumns)
        : this(file.Writer, extraColumns) => _file = file;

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
        _writer.Write(_row.Append('\n'));
        _row.Clear();
    }

    public void Commit() => _file?.Commit();

    public void Dispose() => (_file ?? (IDisposable)_writer).Dispose();

    private void WriteCells(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            _row.Append(',');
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
            _row.Append(text is "-0" ? "0" : text);
        }
    }
}
