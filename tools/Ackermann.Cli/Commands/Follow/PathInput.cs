using Ackermann.Files;
using Ackermann.Logs;
using Ackermann.Logs.Tables;
using Ackermann.Tracking;
using Ackermann.Tracking.Simulation;

namespace Ackermann.Cli.Commands.Follow;

/// <summary>The points of a path file or a built-in path, and the line that each came from, if any.</summary>
internal sealed record PathInput(string Name, IReadOnlyList<Waypoint> Points, IReadOnlyList<int>? Lines)
{
    public static readonly Column[] Columns = [Column.X, Column.Y, Column.Heading, Column.Speed];

    public bool HasSpeeds => Points.Any(point => point.Speed is not null);

    public bool StatesDirection => Points.Any(point => point.Heading is not null || point.Speed < 0);

    /// <summary>A file wins over a built-in path of the same name.</summary>
    public static PathInput Load(string name, Vehicle vehicle, TableOptions reading, CommandContext context)
    {
        if (!File.Exists(name) && !Path.HasExtension(name) && Path.GetFileName(name) == name)
        {
            string known = Spelling.Find(name, [.. BuiltInPaths.Names]) ?? throw new InputException(
                name, $"no such file, and the built-in paths are {string.Join(", ", BuiltInPaths.Names)}.");
            return new PathInput(known, BuiltInPaths.Find(known, vehicle)!, null);
        }

        // Strict, because a path with a point left out is another path.
        using LogText text = LogText.Open(name, null);
        var shape = new TableShape([Columns[..2]], Columns[2..]) { Sparse = Columns[2..] };
        Table table = TableReader.Read(text, shape, reading with { Strict = true });
        foreach (string warning in table.Skipped.Warnings)
        {
            context.Warn(warning);
        }

        double? Cell(Column column, int row) =>
            table.Has(column) && double.IsFinite(table[column][row]) ? table[column][row] : null;
        Waypoint[] points = [.. Enumerable.Range(0, table.Count).Select(row => new Waypoint(
            table[Column.X][row], table[Column.Y][row], Cell(Column.Heading, row), Cell(Column.Speed, row)))];
        int large = Array.FindIndex(points, point => Math.Abs(point.Heading ?? 0) > Math.Tau);
        if (large >= 0 && !table.StatesUnitOf(Column.Heading) && Sideways(points, Units.Degree) < Sideways(points, 1))
        {
            throw new InputException(name, table.Lines[large], $"the heading is {points[large].Heading:G6}, which "
                + $"fits the path as degrees but not as radians. {reading.UnitAdvice(Column.Heading, "deg")}");
        }

        return new PathInput(name, points, table.Lines);
    }

    /// <summary>Names a point, as in "path.csv, line 12, at (3, 4.5)".</summary>
    public string Place(int point) =>
        $"{Name}{(Lines is null ? "" : $", line {Lines[point]}")}, at ({Points[point].X:0.##}, {Points[point].Y:0.##})";

    // Metres of travel across the headings, if they are in a unit of so many radians.
    private static double Sideways(Waypoint[] points, double unit) => points.Zip(points.Skip(1), (from, to) =>
        (from.Heading ?? to.Heading) is { } heading
            ? Math.Abs(new Pose(from.X, from.Y, heading * unit).Locate(new Pose(to.X, to.Y, 0)).Y)
            : 0).Sum();
}
