namespace Ackermann.Kinematics.Tests;

/// <summary>Assertions and seeded cases that every test file imports.</summary>
internal static class Check
{
    public const double Degree = PI / 180;

    public static readonly double[] NonFinite = [double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    public static void Near(double expected, double actual, double tolerance = 1e-12)
    {
        if (!(Abs(expected - actual) <= tolerance))
        {
            Assert.Fail($"Expected {expected:R} within {tolerance}, but got {actual:R}.");
        }
    }

    public static void NearAngle(double expected, double actual, double tolerance = 1e-12) =>
        Near(0, IEEERemainder(actual - expected, Tau), tolerance);

    public static void Near((double X, double Y, double Heading) expected, Pose2D actual, double tolerance = 1e-12)
    {
        Near(expected.X, actual.X, tolerance);
        Near(expected.Y, actual.Y, tolerance);
        NearAngle(expected.Heading, actual.Heading, tolerance);
        Assert.InRange(actual.Heading, -PI, PI);
    }

    public static void Near((double Vx, double Vy, double Omega) expected, Twist2D actual, double tolerance = 1e-12)
    {
        Near(expected.Vx, actual.Vx, tolerance);
        Near(expected.Vy, actual.Vy, tolerance);
        Near(expected.Omega, actual.Omega, tolerance);
    }

    public static void Near(double[] expected, IEnumerable<double> actual, double tolerance = 1e-12)
    {
        Assert.Equal(expected.Length, actual.Count());
        Assert.All(expected.Zip(actual), pair => Near(pair.First, pair.Second, tolerance));
    }

    /// <summary>Runs a check on so many seeded cases, and names the seed that fails.</summary>
    public static void ForSeeds(int count, Action<Random> check)
    {
        // Neighbouring seeds start System.Random on related numbers, so each case draws its own seed.
        var seeds = new Random(1);
        for (int i = 0; i < count; i++)
        {
            int seed = seeds.Next();
            try
            {
                check(new Random(seed));
            }
            catch (Xunit.Sdk.XunitException failure)
            {
                Assert.Fail($"Case {i}, seed {seed}: {failure}");
            }
        }
    }

    public static void Refuses(string argument, Func<object> construct) =>
        Assert.Equal(argument, Assert.ThrowsAny<ArgumentException>(construct).ParamName);
}
