namespace Ackermann.Testing;

/// <summary>The long tests run short, unless ACKERMANN_FULL is set.</summary>
internal static class Effort
{
    public static int Of(int usual, int full)
        => string.IsNullOrEmpty(Environment.GetEnvironmentVariable("ACKERMANN_FULL")) ? usual : full;
}
