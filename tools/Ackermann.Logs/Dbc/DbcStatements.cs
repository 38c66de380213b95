using System.Text;
using Ackermann.Files;

namespace Ackermann.Logs.Dbc;

/// <summary>Splits a DBC file into statements: one a line, except that quoted text may run over several.</summary>
internal static class DbcStatements
{
    public static IEnumerable<(int Line, string Text)> Read(TextInput input)
    {
        var statement = new StringBuilder();
        int firstLine = 0;
        bool inText = false;
        foreach (string line in input.ReadLines())
        {
            firstLine = inText ? firstLine : (int)input.LineNumber;
            int end = 0;
            for (; end < line.Length && (inText || !line.AsSpan(end).StartsWith("//")); end++)
            {
                inText ^= line[end] == '"' && (end == 0 || line[end - 1] != '\\');
            }

            statement.Append(line, 0, end).Append(' ');
            if (!inText)
            {
                yield return (firstLine, statement.ToString());
                statement.Clear();
            }
        }

        if (inText)
        {
            throw new InputException(input.Name, firstLine, "a quote opens here, and is not closed.");
        }
    }
}
