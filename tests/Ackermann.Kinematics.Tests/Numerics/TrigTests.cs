using Xunit.Abstractions;

namespace Ackermann.Kinematics.Tests;

public class TrigTests(ITestOutputHelper output)
{
    private const double Tolerance = 2e-15;

    [Fact]
    public void Sine_matches() => Compare(Angles(), angle => Trig.Sin(angle) - Sin(angle));

    [Fact]
    public void Cosine_matches() => Compare(Angles(), angle => Trig.Cos(angle) - Cos(angle));

    [Fact]
    public void Tangent_matches_relatively_even_beside_its_poles_and_zeros() =>
        Compare(Angles(), angle => Trig.Tan(angle) / Tan(angle) - 1);

    [Fact]
    public void Arctangent_matches_relatively() =>
        Compare(Magnitudes().SelectMany(x => new[] { x, -x }), slope => Trig.Atan(slope) / Atan(slope) - 1);

    [Fact]
    public void Square_root_matches_relatively() => Compare(Magnitudes(), value => Trig.Sqrt(value) / Sqrt(value) - 1);

    [Theory, InlineData(1), InlineData(1e-300), InlineData(1e308)]
    public void Direction_matches_in_every_quadrant(double radius) => Compare(Spread(PI), angle =>
    {
        (double y, double x) = (radius * Sin(angle), radius * Cos(angle));
        return Trig.Atan2(y, x) - Atan2(y, x);
    });

    [Fact]
    public void Wrapping_keeps_the_direction() => Compare(Angles(), angle =>
    {
        double wrapped = Trig.WrapAngle(angle);
        bool isRight = Abs(angle) <= PI ? wrapped == angle : Abs(wrapped) <= PI;
        return isRight ? double.Hypot(Sin(wrapped) - Sin(angle), Cos(wrapped) - Cos(angle)) : 1;
    });

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0, 2, 0)]
    [InlineData(2, 0, PI / 2)]
    [InlineData(-2, 0, -PI / 2)]
    [InlineData(0, -2, PI)]
    [InlineData(-2, -2, -3 * PI / 4)]
    public void Directions_on_the_axes_are_exact(double y, double x, double angle) =>
        Assert.Equal(angle, Trig.Atan2(y, x));

    [Fact]
    public void Zero_is_exact() => Assert.Equal(
        [0, 1, 0, 0, 0, PI],
        new[] { Trig.Sin(0), Trig.Cos(0), Trig.Tan(0), Trig.Atan(0), Trig.Sqrt(0), Trig.Atan2(-0.0, -1) });

    [Theory]
    [InlineData(1.0000001e6), InlineData(-4e9), InlineData(1e13), InlineData(1e200), InlineData(double.MinValue)]
    public void Beyond_the_range_the_error_is_under_the_last_bit_of_the_angle(double angle)
    {
        Near(Sin(angle), Trig.Sin(angle), Abs(angle) * 1e-16);
        Near(1, double.Hypot(Trig.Sin(angle), Trig.Cos(angle)));
        Near(1, Trig.Tan(angle) * Trig.Cos(angle) / Trig.Sin(angle));
        Assert.InRange(Trig.WrapAngle(angle), -PI, PI);
    }

    [Fact]
    public void A_non_finite_argument_or_a_negative_root_gives_NaN()
    {
        Func<double, double>[] functions =
        [
            Trig.Sin, Trig.Cos, Trig.Tan, Trig.Atan, Trig.Sqrt, Trig.WrapAngle,
            y => Trig.Atan2(y, 1), x => Trig.Atan2(1, x), both => Trig.Atan2(both, both),
        ];

        Assert.All(functions.SelectMany(NonFinite.Select), result => Assert.Equal(double.NaN, result));
        Assert.Equal(double.NaN, Trig.Sqrt(-double.Epsilon));
    }

    // Steering angles, headings, the whole range, and the doubles nearest to every quarter turn in it.
    private static IEnumerable<double> Angles() => Spread(1).Concat(Spread(7)).Concat(Spread(1e6))
        .Concat(Enumerable.Range(1, 636_619).Select(quarters => quarters * (PI / 2)))
        .Concat(new[] { 1e-300, PI / 4, 0.9, PI / 2, PI, 3 * PI, 1e6 }
            .SelectMany(edge => new[] { edge, BitDecrement(edge), BitIncrement(edge), -edge }).Where(x => x <= 1e6));

    private static IEnumerable<double> Magnitudes() => Spread(5).Select(Abs)
        .Concat(Spread(307).Select(exponent => Pow(10, exponent)))
        .Concat([double.Epsilon, 1e-310, 1, Tan(PI / 8), 1 / Tan(PI / 8), double.MaxValue]);

    private static IEnumerable<double> Spread(double most)
    {
        var random = new Random(1);
        return Enumerable.Range(0, 200_000).Select(_ => random.Within(most));
    }

    private void Compare(IEnumerable<double> arguments, Func<double, double> errorAt)
    {
        double worst = arguments.MaxBy(x => errorAt(x) is var error && double.IsNaN(error) ? 1 : Abs(error));
        output.WriteLine($"worst error {Abs(errorAt(worst)):0.0e0} at {worst:R}");
        Near(0, errorAt(worst), Tolerance);
    }
}
