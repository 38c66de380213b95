namespace Ackermann.Files;

/// <summary>Something that the user gave is wrong. The message names the file, the line and the cause.</summary>
public sealed class InputException(string? file, long? line, string cause) : Exception(Locate(file, line) + cause)
{
    public InputException(string cause)
        : this(null, null, cause)
    {
    }

    public InputException(string? file, string cause)
        : this(file, null, cause)
    {
    }

    /// <summary>The file as the user named it, or the option or port at fault.</summary>
    public string? File { get; } = file;

    /// <summary>The line, counted from 1.</summary>
    public long? Line { get; } = line;

    /// <summary>What is wrong, and what was expected.</summary>
    public string Cause { get; } = cause;

    private static string Locate(string? file, long? line)
        => file is null ? "" : line is null ? $"{file}: " : $"{file}, line {line}: ";
}
