namespace Ackermann.Files;

/// <summary>Words the file system's refusals for a user.</summary>
internal static class FileErrors
{
    public static bool IsRefusal(Exception error)
        => error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    public static InputException Explain(string path, Exception error) => error switch
    {
        _ when string.IsNullOrWhiteSpace(path) => new("a file name is empty."),
        _ when Directory.Exists(path) => new(path, "this is a folder. Expected a file."),
        FileNotFoundException or DirectoryNotFoundException => new(path, "there is no such file."),
        UnauthorizedAccessException => new(path, "permission denied."),
        _ => new(path, error.Message),
    };
}
