using System.Globalization;
using System.Text.RegularExpressions;

namespace Ackermann.Kinematics.Tests;

/// <summary>Holds the manual's examples, their stated results and its figures to the code.</summary>
public class ManualTests
{
    private const string Page = "docs/kinematics.md";

    private static readonly Dictionary<string, string> Bodies = Regex
        .Matches(
            Read("tests/Ackermann.Kinematics.Tests/Manual/Examples.cs"),
            @"double\[\] (\w+)\(\)\n +\{\n(.*?) +return new",
            RegexOptions.Singleline)
        .ToDictionary(
            match => match.Groups[1].Value,
            match => Regex.Replace(match.Groups[2].Value, "^ {12}", "", RegexOptions.Multiline));

    public static TheoryData<string> ExampleNames => [.. Bodies.Keys];

    public static TheoryData<string> FigureNames => [.. Figures.All.Keys];

    [Fact]
    public void The_page_shows_exactly_the_compiled_examples() =>
        Assert.Equal(Bodies.Values.Order(), CodeIn(Page).Order());

    [Fact]
    public void The_package_readme_shows_a_compiled_example() =>
        Assert.Contains(Assert.Single(CodeIn("kinematics/README.md")), Bodies.Values);

    [Fact]
    public void Every_drive_has_an_example() => Assert.All(Models.Names, model => Assert.Contains(
        Bodies.Values, body => body.Contains($"new {Models.Build(model, new Random(1)).Drive.GetType().Name}(")));

    [Theory, MemberData(nameof(ExampleNames))]
    public void An_example_gives_the_numbers_that_it_states(string name)
    {
        MatchCollection stated = Regex.Matches(Bodies[name], @"; // (-?\d+\.?(\d*))");

        var results = (double[])typeof(Examples).GetMethod(name).Invoke(null, null);

        Assert.Equal(stated.Count, results.Length);
        Assert.All(results, (result, i) => Near(
            double.Parse(stated[i].Groups[1].Value, CultureInfo.InvariantCulture),
            result,
            0.5 * Pow(10, -Max(3, stated[i].Groups[2].Length))));
    }

    [Theory, MemberData(nameof(FigureNames))]
    public void A_figure_shows_what_the_library_computes(string name)
    {
        string file = $"figures/kinematics/{name}.svg";
        string drawn = Figures.All[name]().ToString();
        if (Environment.GetEnvironmentVariable("ACKERMANN_REDRAW") == "1")
        {
            File.WriteAllText(Repository.PathOf($"docs/{file}"), drawn);
        }

        Assert.Contains($"]({file})", Read(Page));
        Assert.True(drawn == Read($"docs/{file}"), $"{file} is out of date. Run this test with ACKERMANN_REDRAW=1.");
    }

    private static string Read(string file) => File.ReadAllText(Repository.PathOf(file));

    private static IEnumerable<string> CodeIn(string file) =>
        Regex.Matches(Read(file), "```csharp\n(.*?)```", RegexOptions.Singleline).Select(code => code.Groups[1].Value);
}
