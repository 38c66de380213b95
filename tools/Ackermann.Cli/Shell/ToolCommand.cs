namespace Ackermann.Cli.Shell;

/// <summary>
/// One command. A subclass adds its own options in its constructor, and does its job in <see cref="Run"/>.
/// </summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, CommonOptions common)
        : base(name, description) => Common = common;

    /// <summary>Whole command lines for --help, each starting with "ackermann". A test parses them.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public CommonOptions Common { get; }

    /// <summary>Does the job. Bad input is thrown as an <see cref="Files.InputException"/>.</summary>
    public abstract Outcome Run(CommandContext context);
}
