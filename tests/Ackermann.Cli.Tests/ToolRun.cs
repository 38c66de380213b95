using System.Text.Json;

namespace Ackermann.Cli.Tests;

/// <summary>What one run of the tool printed, and how it ended.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    /// <summary>Standard output, which must be one JSON value and nothing else.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public double Number(string key) => Json.GetProperty(key).GetDouble();

    public string Text(string key) => Json.GetProperty(key).GetString();

    /// <summary>Asserts the exit status, and shows all that was printed if it differs.</summary>
    public ToolRun Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit status {ExitCode}, not {exitCode}.\n{Out}\n{Error}");
        return this;
    }

    /// <summary>Asserts exit status 2, nothing on standard output, and a message with each of these parts.</summary>
    public void ExpectBadInput(params string[] parts)
    {
        Assert.Equal("", Expect(2).Out);
        Assert.All(parts, part => Assert.Contains(part, Error, StringComparison.Ordinal));
    }
}
