namespace Ackermann.Cli.Tests;

/// <summary>A test that needs Linux's pseudo-terminals.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs pseudo-terminals.";
}
