using Ackermann.Reporting;
using Ackermann.Simulation;

namespace Ackermann.Cli.Commands.Live;

/// <summary>Writes truth.csv as the tug drives, on the board's clock, so that it pairs with a recording.</summary>
internal sealed class LiveTruth(CommandContext context, string path, TugSimulation simulation) : IDisposable
{
    private TrackWriter _file = Start(context, path);

    public void Record()
    {
        SimulatedTug tug = simulation.Tug;
        (double x, double y) = tug.Antenna;
        _file.Write(simulation.Uptime, x, y, tug.Heading, tug.Speed, tug.FrontAngle, tug.RearAngle);
    }

    /// <summary>The board's clock is back at zero, so a new file starts. The old one is kept beside it.</summary>
    public void Restart()
    {
        _file.Dispose();
        _file = Start(context, path);
    }

    public void Dispose() => _file.Dispose();

    private static TrackWriter Start(CommandContext context, string path)
        => new(context.CreateLog(path), "rear_steering");
}
