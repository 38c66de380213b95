namespace Ackermann.Firmware
{
    /// <summary>A group of console commands.</summary>
    internal interface IConsoleCommands
    {
        /// <summary>Whether a command has more to do or to say. No other is read until it has finished.</summary>
        bool IsBusy { get; }

        /// <summary>Runs the line if its first word belongs to this group.</summary>
        bool TryRun(ConsoleLine line, long nowUs);

        /// <summary>While busy: does the next piece of work, and writes at most one line.</summary>
        void Resume();
    }
}
