using Ackermann.Cli.Link;

namespace Ackermann.Cli.Commands.Monitor;

/// <summary>Writes telemetry as the CSV that replay and calibrate read. An empty cell is an unknown value.</summary>
internal sealed class Recorder : IDisposable
{
    private const double SamplePeriod = 0.1;

    private readonly TextWriter _file;
    private double _clockOffset;
    private double _lastTime = double.NegativeInfinity;
    private TimeSpan _lastHeardAt;
    private bool _hasRestarted;

    public Recorder(TextWriter file)
    {
        _file = file;
        _file.WriteLine("# ackermann recording, format 1");
        _file.WriteLine("t,x,y,heading,speed,steering,rear_steering,commanded,state,mode,fault,flags");
    }

    public int Rows { get; private set; }

    /// <param name="heardAt">The laptop's time, which bridges the board's clock over a restart.</param>
    public void Add(Message message, TimeSpan heardAt)
    {
        _hasRestarted |= message is Restart && Rows > 0;
        if (message is not TugSample sample)
        {
            return;
        }

        if (_hasRestarted)
        {
            double gap = Math.Max(SamplePeriod, (heardAt - _lastHeardAt).TotalSeconds);
            (_clockOffset, _hasRestarted) = (_lastTime + gap - sample.Time, false);
        }

        if (sample.Time + _clockOffset <= _lastTime)
        {
            return;
        }

        (_lastTime, _lastHeardAt) = (sample.Time + _clockOffset, heardAt);
        double[] numbers =
        [
            _lastTime, sample.X, sample.Y, sample.Heading, sample.Speed, sample.Measured, sample.MeasuredRear,
            sample.Commanded,
        ];
        _file.WriteLine(string.Join(',', numbers.Select(value => double.IsNaN(value) ? "" : $"{value:0.000}")
            .Concat([sample.State, sample.Mode, sample.Fault, sample.Flags])));
        Rows++;
    }

    public void Dispose() => _file.Dispose();
}
