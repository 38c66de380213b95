namespace Ackermann.Firmware.Tests.Parameters;

public class ParameterTableTests
{
    [Fact]
    public void Every_parameter_has_a_row_named_after_it_that_accepts_its_default()
    {
        Parameter[] parameters = Enum.GetValues<Parameter>();

        Assert.Equal(ParameterTable.Count, parameters.Length);
        Assert.All(parameters, parameter =>
        {
            ParameterInfo row = ParameterTable.Get(parameter);
            Assert.Equal(parameter.ToString().ToLowerInvariant(), row.Name.Replace("_", ""));
            Assert.Same(row, ParameterTable.Find(row.Name));
            Assert.True(row.Accepts(row.Default));
        });
    }

    [Fact]
    public void The_defaults_do_not_conflict() => Assert.Null(new ParameterSet().FindConflict(out _));
}
