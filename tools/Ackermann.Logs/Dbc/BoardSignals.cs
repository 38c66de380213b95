using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Hal;
using Ackermann.Logs.Tables;

namespace Ackermann.Logs.Dbc;

/// <summary>Turns DBC signals into the parameters that make the board read them.</summary>
internal static class BoardSignals
{
    // Values of speed_frame and direction_frame, and of direction_source.
    private const int ByPgn = 0, Standard = 1, Extended = 2;
    private const int FromSign = 1, FromSignal = 2;

    /// <summary>Stands in as direction_neutral for a signal without such a value.</summary>
    private const double NeverNeutral = ushort.MaxValue;

    /// <summary>The size in SI of the signal's unit, or of the one that the user states in its place.</summary>
    public static double UnitOf(DbcSignal signal, Column column, TableOptions options)
    {
        string unit = options.Units.GetValueOrDefault(column.Role) ?? signal.Unit;
        string known = Units.List(column.Quantity);
        return Units.Factor(column.Quantity, unit, options.RadiansPerCount) ?? throw signal.Error(
            $"has the unit {Spelling.Quote(unit)}. Expected one of: {known}. "
            + $"Give it as in --unit {column}={known.Split(',')[0]}.");
    }

    /// <summary>Why the board cannot decode the signal, or null if it can.</summary>
    public static string? Obstacle(DbcSignal signal) => signal switch
    {
        { IsFloat: true } => "it is a floating-point number",
        { Length: > 32 } => "it has over 32 bits",
        { Multiplexer.Multiplexer: not null } => "its multiplexer is itself multiplexed",
        { Multiplexer.Length: > 16 } => "its multiplexer has over 16 bits",
        { Multiplexer: { } selector } when selector.IsBigEndian != signal.IsBigEndian && !IsInOneByte(selector) =>
            "its multiplexer has the other byte order",
        { SelectedBy: [_, _, ..] } => "several multiplexer values select it",
        { SelectedBy: [var range] } when range.From != range.To => "several multiplexer values select it",
        _ => null,
    };

    public static bool CanBeNegative(DbcSignal speed) =>
        speed.IsSigned || speed.IsFloat || speed.Offset < 0 || speed.Factor < 0;

    /// <summary>Sets the parameters for a speed whose unit is this many m/s, and returns which they are.</summary>
    public static Parameter[] ApplySpeed(DbcSignal signal, double unit, ParameterSet vehicle) => Apply(signal, vehicle,
    [
        .. Layout(signal, Parameter.SpeedFrame),
        (Parameter.SpeedSigned, signal.IsSigned ? 1 : 0),
        (Parameter.SpeedFactor, signal.Factor * unit),
        (Parameter.SpeedOffset, signal.Offset * unit),
        .. CanBeNegative(signal) ? [(Parameter.DirectionSource, FromSign)] : Array.Empty<(Parameter, double)>(),
    ]);

    /// <summary>Sets the parameters for a gear or direction signal, and returns which they are.</summary>
    /// <param name="signal">The signal. The names of its values tell their meaning.</param>
    /// <param name="vehicle">The parameters to change.</param>
    /// <param name="stated">What the user has set. Values among these win over the names.</param>
    public static Parameter[] ApplyDirection(DbcSignal signal, ParameterSet vehicle, IReadOnlySet<Parameter> stated)
    {
        // A single letter counts only at the end of a name, as in "GEAR_R".
        double[] Named(params string[] names) =>
        [
            .. from entry in signal.ValueNames
               let words = entry.Value.ToUpperInvariant().Split('_', ' ', '-')
               where entry.Key >= 0 && (names.Contains(words[^1]) || (words[0].Length > 1 && names.Contains(words[0])))
               orderby entry.Key
               select (double)entry.Key,
        ];

        (Parameter, double) Choose(Parameter id, IEnumerable<double> named) =>
            (id, stated.Contains(id) ? vehicle[id] : named.Cast<double?>().FirstOrDefault() ?? throw signal.Error(
                $"does not name its values for forward and reverse. Add --set {ParameterTable.Get(id).Name}=VALUE."));

        double[] forward = Named("D", "F", "FWD", "DRIVE", "FORWARD");
        return Apply(signal, vehicle,
        [
            (Parameter.DirectionSource, FromSignal),
            .. Layout(signal, Parameter.DirectionFrame),
            Choose(Parameter.DirectionReverse, Named("R", "REV", "REVERSE", "BACKWARD")),
            Choose(Parameter.DirectionNeutral, Named("N", "NEUTRAL").Append(NeverNeutral)),
            Choose(Parameter.DirectionForwardMin, forward),
            Choose(Parameter.DirectionForwardMax, forward.TakeWhile((value, i) => value == forward[0] + i).Reverse()),
        ]);
    }

    private static Parameter[] Apply(DbcSignal signal, ParameterSet vehicle, (Parameter Id, double Value)[] values)
    {
        foreach ((Parameter id, double value) in values)
        {
            if (!vehicle.TrySet(id, value))
            {
                ParameterInfo row = ParameterTable.Get(id);
                throw signal.Error($"needs {row.Name} = {value}, but its range is {row.Minimum} to {row.Maximum}.");
            }
        }

        return [.. values.Select(entry => entry.Id)];
    }

    private static bool IsInOneByte(DbcSignal signal) => signal.Bytes - 1 == signal.StartBit / 8;

    // The speed and the direction list their layouts in the same order.
    private static IEnumerable<(Parameter, double)> Layout(DbcSignal signal, Parameter frame)
    {
        if (Obstacle(signal) is { } obstacle)
        {
            throw signal.Error($"cannot be read by the board: {obstacle}.");
        }

        DbcMessage message = signal.Message;
        DbcSignal? selector = signal.Multiplexer;

        // Inside one byte, the byte orders differ only in which end they call the start.
        int selectorStart = selector is null ? 0
            : selector.IsBigEndian == signal.IsBigEndian ? selector.StartBit
            : selector.StartBit + (signal.IsBigEndian ? selector.Length - 1 : 1 - selector.Length);
        (Parameter Id, double? Value)[] layout =
        [
            (Parameter.SpeedFrame, message.IsJ1939 ? ByPgn : message.IsExtended ? Extended : Standard),
            (Parameter.SpeedId, message.Id & ~CanFrame.ExtendedFlag),
            (Parameter.SpeedSourceAddress, message.Source),
            (Parameter.SpeedStartBit, signal.StartBit),
            (Parameter.SpeedLength, signal.Length),
            (Parameter.SpeedBigEndian, signal.IsBigEndian ? 1 : 0),
            (Parameter.SpeedMuxStartBit, selectorStart),
            (Parameter.SpeedMuxLength, selector?.Length ?? 0),
            (Parameter.SpeedMuxValue, selector is null ? 0 : signal.SelectedBy[0].From),
        ];
        return layout.Where(entry => entry.Value is not null)
            .Select(entry => (frame + (entry.Id - Parameter.SpeedFrame), entry.Value!.Value));
    }
}
