using Ackermann.Files;

namespace Ackermann.Logs;

/// <summary>A text file that is read once, so it may be a pipe. Its first lines are kept, to tell its format.</summary>
internal sealed class LogText : IDisposable
{
    /// <summary>A header must stand within this many lines.</summary>
    public const int HeadLines = 200;

    private readonly TextInput _input;

    private LogText(TextInput input)
    {
        _input = input;
        try
        {
            Head = [.. input.ReadLines().Take(HeadLines)];
            if (Head.All(string.IsNullOrWhiteSpace))
            {
                throw new InputException(Path, "the file is empty.");
            }
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    public string Path => _input.Name;

    internal IReadOnlyList<string> Head { get; }

    public static LogText Open(string path, IProgress<double>? progress = null) => new(TextInput.Open(path, progress));

    public static LogText FromText(string name, string text) => new(TextInput.FromText(name, text));

    public void Dispose() => _input.Dispose();

    /// <summary>Every line with its number from 1. This can be enumerated once.</summary>
    internal IEnumerable<(int Number, string Text)> Lines() =>
        Head.Concat(_input.ReadLines()).Select((text, index) => (index + 1, text));
}
