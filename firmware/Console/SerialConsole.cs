namespace Ackermann.Firmware
{
    /// <summary>Reads commands and answers them. One pass reads a few bytes, and writes at most one line.</summary>
    internal sealed class SerialConsole
    {
        private static readonly string Overlong = "the line is over 64 characters";
        private static readonly string Unknown = "unknown command; try help";

        private readonly LineReader _reader;
        private readonly Reply _reply;
        private readonly IConsoleCommands[] _groups;

        // The group with more to do or to say, if any.
        private IConsoleCommands? _busy;

        public SerialConsole(LineReader reader, Reply reply, params IConsoleCommands[] groups)
        {
            _reader = reader;
            _reply = reply;
            _groups = groups;
        }

        public void Poll(long nowUs)
        {
            if (!_reply.IsPending)
            {
                if (_busy != null)
                {
                    _busy.Resume();
                    _busy = _busy.IsBusy ? _busy : null;
                }
                else if (_reader.Poll())
                {
                    Run(_reader.Line, nowUs);
                }
                else
                {
                    return;
                }
            }

            if (_reply.IsPending)
            {
                _reply.TrySend();
            }
        }

        private void Run(ConsoleLine line, long nowUs)
        {
            if (line.IsOverlong)
            {
                _reply.Error(Overlong);
                return;
            }

            if (line.IsAtEnd)
            {
                return;
            }

            foreach (IConsoleCommands group in _groups)
            {
                if (group.TryRun(line, nowUs))
                {
                    _busy = group.IsBusy ? group : null;
                    return;
                }
            }

            _reply.Error(Unknown);
        }
    }
}
