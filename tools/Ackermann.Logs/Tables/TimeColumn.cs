using Ackermann.Files;

namespace Ackermann.Logs.Tables;

/// <summary>Works out the unit of a table's clock, and which rows are in order on it.</summary>
internal static class TimeColumn
{
    /// <summary>More rows than this in a run behind the clock are no glitch.</summary>
    private const int LongestRunBehind = 50;

    /// <summary>The seconds in one unit of the column.</summary>
    public static double Factor(TableColumn time, TableColumn? nanoseconds, Header header, TableOptions options)
    {
        List<double> cells = time.Cells;
        if (nanoseconds is not null && Spelling.Fold(time.Heading) is [.., 's', 'e', 'c'] or [.., 's', 'e', 'c', 's'])
        {
            for (int i = 0; i < cells.Count; i++)
            {
                cells[i] += double.IsNaN(nanoseconds.Cells[i]) ? 0 : nanoseconds.Cells[i] * 1e-9;
            }

            return 1;
        }

        if (time.StatedFactor is double stated)
        {
            return stated;
        }

        // Unix time from 2001 to 2096 shows its unit by its size.
        double step = UsualStep(cells);
        foreach (double factor in (double[])[1, 1e-3, 1e-6, 1e-9])
        {
            if (cells[cells.Count / 2] * factor is >= 1e9 and < 4e9 && step * factor is 0 or (>= 1e-4 and < 5))
            {
                return factor;
            }
        }

        return step >= 5
            ? throw header.Error($"{Spelling.Quote(time.Heading)} has no unit, and rises by {step:G6} from row to row, "
                + $"which is long for seconds. {options.UnitAdvice(Column.Time, "ms")}")
            : 1;
    }

    /// <summary>The rows whose times rise strictly. Rows of one time fill each other's blanks.</summary>
    public static List<int> RowsInOrder(
        TableColumn time, TableColumn[] columns, List<int> lines, string path, SkippedSamples skipped)
    {
        List<double> times = time.Cells;
        List<int> kept = [];
        int behind = 0;
        for (int row = 0; row < times.Count; row++)
        {
            double last = kept.Count == 0 ? double.NegativeInfinity : times[kept[^1]];
            behind = times[row] < last ? behind + 1 : 0;
            if (behind > LongestRunBehind)
            {
                throw new InputException(path, lines[row - LongestRunBehind],
                    "time goes back here and stays back. Sort the rows by time, or split the file there.");
            }

            if (times[row] == last)
            {
                if (!FillBlanks(columns, kept[^1], row))
                {
                    skipped.Add("the time repeats", lines[row]);
                }
            }
            else if (behind > 0 || IsSpike(times, row, last))
            {
                skipped.Add("the time is out of order", lines[row]);
            }
            else
            {
                kept.Add(row);
            }
        }

        return times.Count > 2 && kept.Count <= 2 && times[^1] < times[0]
            ? throw new InputException(path, lines[1], "time runs backwards. Sort the rows by time.")
            : kept;
    }

    private static double UsualStep(List<double> times)
    {
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => b - a).Where(step => step > 0).Take(1001).Order()];
        return steps.Length == 0 ? 0 : steps[steps.Length / 2];
    }

    // One time far ahead would otherwise put all the later rows behind the clock.
    private static bool IsSpike(List<double> times, int row, double last) =>
        row + 2 < times.Count && times[row + 1] > last
        && times[row] > times[row + 2] && times[row + 2] >= times[row + 1];

    private static bool FillBlanks(TableColumn[] columns, int target, int source)
    {
        bool filled = false;
        foreach (TableColumn column in columns)
        {
            if (double.IsNaN(column.Cells[target]) && !double.IsNaN(column.Cells[source]))
            {
                column.Cells[target] = column.Cells[source];
                filled = true;
            }
        }

        return filled;
    }
}
