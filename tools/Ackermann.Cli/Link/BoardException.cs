namespace Ackermann.Cli.Link;

/// <summary>The board refused, failed a check or went away. The exit status is 1.</summary>
internal class BoardException(string message) : Exception(message);

/// <summary>The board restarted, so it has lost whatever was not saved.</summary>
internal sealed class BoardRestartedException() : BoardException("the board restarted.");
