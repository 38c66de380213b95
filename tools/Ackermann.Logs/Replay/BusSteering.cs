using Ackermann.Firmware;
using Ackermann.Hal;
using Ackermann.Logs.Can;
using Ackermann.Logs.Dbc;
using Ackermann.Logs.Tables;

namespace Ackermann.Logs.Replay;

/// <summary>Finds a CAN log's steering angles in the user's signal, or in the controller's status frames.</summary>
internal sealed class BusSteering(ParameterSet vehicle, ReplayOptions options)
{
    private readonly int _statusId = (int)vehicle[Parameter.StatusId] | CanFrame.ExtendedFlag;
    private readonly double _ratio = options.SteeringRatio ?? 1;
    private readonly double _unit =
        options.Steering is { } signal ? BoardSignals.UnitOf(signal, Column.Steering, options.Table) : 1;

    public bool IsIn(LoggedFrame frame) => options.Steering?.IsIn(frame) ?? frame.Id == _statusId;

    public (Series Front, Series Rear) Read(IEnumerable<LoggedFrame> frames, SkippedSamples skipped)
    {
        (List<Sample> front, List<Sample> rear) = ([], []);
        (StatusFrame status, CanFrame heard) = (new(), new());
        foreach (LoggedFrame frame in frames.Where(IsIn))
        {
            frame.CopyTo(heard);
            bool isStatus = options.Steering is null && status.TryRead(heard);
            double angle = isStatus ? status.MeasuredAngle : options.Steering?.Value(frame) ?? double.NaN;
            if (double.IsNaN(angle))
            {
                skipped.Add("the steering frame is damaged, or has no angle", frame.Line);
                continue;
            }

            front.Add(new Sample(frame.Time, angle * _unit / _ratio, frame.Line));
            if (isStatus && !double.IsNaN(status.MeasuredRearAngle))
            {
                rear.Add(new Sample(frame.Time, status.MeasuredRearAngle, frame.Line));
            }
        }

        return (Series.OfSteering(Column.Steering.Role, front, skipped),
            Series.OfSteering(Column.RearSteering.Role, rear, skipped));
    }
}
