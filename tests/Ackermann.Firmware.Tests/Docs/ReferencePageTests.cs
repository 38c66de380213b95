using System.Text;

namespace Ackermann.Firmware.Tests;

public class ReferencePageTests
{
    private const string Marker =
        "<!-- Generated from here on. To refresh: ACKERMANN_UPDATE=1 dotnet test --filter ReferencePageTests -->\n";

    [Fact]
    public void The_parameters_page_lists_the_table()
    {
        string path = Repository.PathOf("docs/parameters.md");
        var page = new StringBuilder(File.ReadAllText(path).Split(Marker)[0] + Marker);
        foreach (var group in Enum.GetValues<Parameter>().Select(ParameterTable.Get).GroupBy(row => row.Group))
        {
            page.Append("\n## ").Append(group.Key).Append("\n\n| Name | Default | Range | Unit | Meaning |\n");
            page.Append("| --- | --- | --- | --- | --- |\n").AppendJoin("", group.Select(Row));
        }

        if (Environment.GetEnvironmentVariable("ACKERMANN_UPDATE") is not null)
        {
            File.WriteAllText(path, page.ToString());
        }

        Assert.Equal(page.ToString(), File.ReadAllText(path));
    }

    private static string Row(ParameterInfo row) => row.Kind == ParameterKind.CanId
        ? $"| `{row.Name}` | 0x{(int)row.Default:X8} | 29 bits | | {row.Meaning} |\n"
        : $"| `{row.Name}` | {row.Default} | {row.Minimum} to {row.Maximum} | {row.Unit} | {row.Meaning} |\n";
}
