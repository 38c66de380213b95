using System.Text.Json;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Tracking.Tests;

public class ProblemFileTests
{
    private static readonly string Fixture =
        Repository.PathOf("tests/Ackermann.Tracking.Tests/Benchmark/problems-1.json");

    [Fact]
    public void An_export_has_the_keys_of_version_1_and_can_be_solved_from_the_file_alone()
    {
        using var stream = new MemoryStream();
        ProblemFile.Write(stream, [RecordedProblems.Record(2, Trial.On("u-turn", 1))[250..252]], every: 1);
        JsonNode written = JsonNode.Parse(stream.ToArray());
        JsonNode fixture = JsonNode.Parse(File.ReadAllText(Fixture));

        Assert.Equal(Keys(fixture).ToHashSet(), Keys(written).ToHashSet());
        Assert.All([written, fixture], file =>
        {
            // No limit binds here, so the optimum solves one linear system.
            double[] optimum = SolveWithoutLimits(file["runs"][0][1]);
            Assert.Equal(1, (int)file["version"]);
            Assert.Equal(
                Numbers(file["runs"][0][1]["first_move"]),
                Numbers(file["first_move_indices"]).Select(index => optimum[(int)index]),
                (a, b) => Math.Abs(a - b) < 1e-6);
        });
    }

    private static double[] SolveWithoutLimits(JsonNode problem)
    {
        (double[] lower, double[] upper) = (Numbers(problem["l"]), Numbers(problem["u"]));
        int[] equal = [.. Enumerable.Range(0, lower.Length).Where(i => lower[i] == upper[i])];
        Matrix<double> p = ToDense(problem["p"]);
        Matrix<double> a = CreateMatrix.DenseOfRowVectors(equal.Select(i => ToDense(problem["a"]).Row(i)));
        Matrix<double> system = CreateMatrix.DenseOfMatrixArray(new[,]
        {
            { p + p.StrictlyUpperTriangle().Transpose(), a.Transpose() },
            { a, CreateMatrix.Dense<double>(equal.Length, equal.Length) },
        });
        double[] right = [.. Numbers(problem["q"]).Select(q => -q), .. equal.Select(i => lower[i])];
        return [.. system.Solve(CreateVector.Dense(right))];
    }

    private static Matrix<double> ToDense(JsonNode sparse)
    {
        int[] starts = sparse["column_starts"].Deserialize<int[]>();
        return CreateMatrix.DenseOfIndexed(
            (int)sparse["rows"],
            starts.Length - 1,
            from column in Enumerable.Range(0, starts.Length - 1)
            from i in Enumerable.Range(starts[column], starts[column + 1] - starts[column])
            select ((int)sparse["row_indices"][i], column, (double)sparse["values"][i]));
    }

    private static double[] Numbers(JsonNode array) => array.Deserialize<double[]>();

    private static IEnumerable<string> Keys(JsonNode node) => node switch
    {
        JsonObject members => members.SelectMany(member => Keys(member.Value).Append(member.Key)),
        JsonArray items => Keys(items[0]),
        _ => [],
    };
}
