using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Logs.Can;
using Ackermann.Logs.Drives;

namespace Ackermann.Logs.Replay;

/// <summary>Replays a log of any kind through the firmware.</summary>
internal static class LogReplay
{
    /// <exception cref="InputException">The log is ambiguous, or has no speed.</exception>
    public static Drive Run(string path, ParameterSet vehicle, ReplayOptions options)
    {
        using LogText text = LogText.Open(path, options.Progress?.Invoke("Reading the log"));
        if (CanLog.Recognise(text) is { } log)
        {
            return BusReplay.Run(log, vehicle, options);
        }

        return options is { Speed: null, Direction: null, Steering: null, Bus: null }
            ? TableReplay.Run(text, vehicle, options)
            : throw new InputException(path, "signals and buses belong to CAN logs, and this is no candump, "
                + "Vector ASC, PEAK TRC or SavvyCAN log. For a table, use --column.");
    }
}
