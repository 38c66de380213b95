using Ackermann.Cli.Link;
using Ackermann.Files;
using Ackermann.Firmware;

namespace Ackermann.Cli.Commands.Param;

/// <summary>What set and import share: apply, read back, save, and list what changed.</summary>
internal abstract class ChangeCommand : ConsoleCommand
{
    private readonly Option<bool> _noSave = new("--no-save") { Description = "Keep the change only until a restart." };

    protected ChangeCommand(string name, string description)
        : base(name, description, changesBoard: true) => Add(_noSave);

    protected Outcome Change(
        CommandContext context, BoardConsole console, ParameterSet wanted, IReadOnlyCollection<ParameterInfo> rows)
    {
        bool saves = !context.Get(_noSave);
        ParameterWriter writer = WriterFor(console, context);
        ParameterSet? before = null;
        console.DespiteRestarts(() =>
        {
            ParameterSet replaced = writer.Apply(wanted, rows);
            before ??= replaced;
            if (saves)
            {
                writer.Save();
            }

            return replaced;
        });

        var outcome = new Outcome();
        ParameterInfo[] changed = [.. rows.Where(row => !ParameterWriter.AreAlike(before![row.Id], wanted[row.Id]))];
        foreach (ParameterInfo row in changed)
        {
            string Shown(ParameterSet values) => ParameterText.Format(row, values[row.Id]);
            outcome.Row(row.Name, $"{Shown(before!)} -> {Shown(wanted)} {row.Unit}".TrimEnd());
        }

        return outcome
            .Data("changed", changed.ToDictionary(row => row.Name, row => wanted[row.Id]))
            .Data("saved", saves)
            .Line((changed.Length == 0 ? "The board already had these." : $"{changed.Length} changed and read back.")
                + (saves ? " Saved." : " Not saved."));
    }
}
