namespace Ackermann.Cli.Commands.Param;

internal sealed class ParamCommand : Command
{
    public ParamCommand()
        : base("param", "Read and write a board's parameters.")
    {
        Add(new GetCommand());
        Add(new SetCommand());
        Add(new ExportCommand());
        Add(new ImportCommand());
    }
}
