using Ackermann.Files;
using Ackermann.Firmware;

namespace Ackermann.Cli.Commands.Recordings;

/// <summary>
/// A saved file names only what was stated or found, so that loading it leaves the rest of a board alone.
/// </summary>
internal static class StatedParameters
{
    /// <summary>The parameters that --config and --set name.</summary>
    public static HashSet<Parameter> Of(CommandContext context) =>
    [
        .. context.ConfigPath is { } path ? VehicleFile.NamedIn(path) : [],
        .. context.Overrides.Select(assignment => ParameterText.ParseAssignment(assignment).Row.Id),
    ];
}
