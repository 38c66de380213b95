namespace Ackermann.Files;

/// <summary>Something that the user gave is wrong. The message names the file, the line and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string? file, long? line, string cause)
        : base(Locate(file, line) + cause) => (File, Line, Cause) = (file, line, cause);

    internal InputException(string cause)
        : this(null, null, cause)
    {
    }

    internal InputException(string? file, string cause)
        : this(file, null, cause)
    {
    }

    /// <summary>The file as the user named it, or the option or port at fault.</summary>
    public string? File { get; }

    /// <summary>The line, counted from 1.</summary>
    public long? Line { get; }

    /// <summary>What is wrong, and what was expected.</summary>
    public string Cause { get; }

    private static string Locate(string? file, long? line)
        => file is null ? "" : line is null ? $"{file}: " : $"{file}, line {line}: ";
}
