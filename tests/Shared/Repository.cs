using System.Reflection;

namespace Ackermann.Testing;

/// <summary>Finds files in the checkout, and the recordings that are kept outside it.</summary>
internal static class Repository
{
    private static readonly string Root = typeof(Repository).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value;

    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);

    /// <summary>The path of a recording. Skips the calling [SkippableFact] when there are no recordings.</summary>
    public static string Recording(string relativePath)
    {
        string folder = new[] { Environment.GetEnvironmentVariable("ACKERMANN_DATA"), PathOf("../shared/data") }
            .FirstOrDefault(Directory.Exists);
        Skip.If(folder is null, "No recordings found. Set ACKERMANN_DATA to their folder.");
        return Path.GetFullPath(Path.Combine(folder, relativePath));
    }
}
