using Ackermann.Firmware;
using Ackermann.Reporting;
using Ackermann.Simulation;

namespace Ackermann.Cli.Commands.Sim;

/// <summary>Streams track.csv, truth.csv and can.log, and keeps samples for the report.</summary>
internal sealed class RunRecorder : IDisposable
{
    // A long run keeps up to this many samples, and every change of state besides.
    private const int MostSamples = 100_000;

    private readonly TugSimulation _simulation;
    private readonly TrackWriter _track;
    private readonly TrackWriter? _truth;
    private readonly CandumpWriter _bus;
    private List<RunSample> _samples = [];
    private int _stride = 1;
    private long _ticks;

    public RunRecorder(CommandContext context, TugSimulation simulation, bool writesTruth = true)
    {
        _simulation = simulation;
        _track = new TrackWriter(
            context.OutPath("track.csv")!,
            "rear_steering", "commanded", "counts", "state_code", "mode_code", "fault_code");
        _truth = writesTruth ? new TrackWriter(context.OutPath("truth.csv")!, "rear_steering") : null;
        _bus = new CandumpWriter(context.OutPath("can.log")!);
        simulation.FrameSeen += frame => _bus.Write(simulation.TimeUs, frame);
    }

    public IReadOnlyList<RunSample> Samples => _samples;

    public void Record(double positionError)
    {
        (double time, ControllerStatus status, SimulatedTug tug) =
            (_simulation.Time, _simulation.Status, _simulation.Tug);
        _track.Write(
            time, status.Pose.X, status.Pose.Y, status.Pose.Heading, status.Speed, status.MeasuredAngle,
            status.MeasuredRearAngle, status.CommandedAngle, status.Counts,
            (int)status.State, (int)status.Mode, (int)status.Fault);
        _truth?.Write(time, tug.Antenna.X, tug.Antenna.Y, tug.Heading, tug.Speed, tug.FrontAngle, tug.RearAngle);

        var state = new RunState(
            status.State, status.Mode, status.Refusal, status.StopRequested, status.PoseDegraded,
            _simulation.IsWatchdogOpen);
        if (_ticks++ % _stride == 0 || state != _samples[^1].State)
        {
            _samples.Add(new RunSample
            {
                Time = time,
                Truth = (tug.X, tug.Y),
                Estimate = (status.Pose.X, status.Pose.Y),
                Error = positionError,
                Speed = (tug.Speed, status.MeasuredSpeed),
                Requested = _simulation.Autonomy.Steering,
                Front = (status.CommandedAngle, status.MeasuredAngle),
                Rear = (status.CommandedRearAngle, status.MeasuredRearAngle),
                State = state,
            });
        }

        if (_ticks == (long)_stride * MostSamples)
        {
            _stride *= 2;
            _samples = [.. _samples.Where((sample, i) => i % 2 == 0 || sample.State != _samples[i - 1].State)];
        }
    }

    public void Commit()
    {
        _track.Commit();
        _truth?.Commit();
        _bus.Commit();
    }

    public void Dispose()
    {
        _track.Dispose();
        _truth?.Dispose();
        _bus.Dispose();
    }
}
