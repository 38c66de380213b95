using Ackermann.Cli.Commands;

using var interrupt = new InterruptSignal();
return CommandShell.Run(CommandList.Create(), args, Terminal.OfProcess(interrupt));
