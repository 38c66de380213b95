using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>Gathers serial bytes into a <see cref="ConsoleLine"/>, a bounded number at a time.</summary>
    internal sealed class LineReader
    {
        private const int BytesPerPass = 32;
        private const int Backspace = 8;
        private const int Delete = 127;

        public readonly ConsoleLine Line = new();

        private readonly ISerialPort _port;
        private readonly byte[] _received = new byte[BytesPerPass];
        private int _count;
        private int _next;

        // Past the line's capacity it stops at one too many, which marks the line as overlong.
        private int _length;

        public LineReader(ISerialPort port) => _port = port;

        /// <summary>True when a line has ended. CR and LF each end one, and empty lines are passed over.</summary>
        public bool Poll()
        {
            if (_next == _count)
            {
                int count = _port.Read(_received);
                if (count == 0)
                {
                    return false;
                }

                _count = count;
                _next = 0;
            }

            while (_next != _count)
            {
                int letter = _received[_next++];
                if (letter != '\r' && letter != '\n')
                {
                    Add(letter);
                }
                else if (_length != 0)
                {
                    Line.Start(_length);
                    _length = 0;
                    return true;
                }
            }

            return false;
        }

        private void Add(int letter)
        {
            if (_length > ConsoleLine.Capacity)
            {
                return;
            }

            if (letter != Backspace && letter != Delete)
            {
                Line.Text[_length++] = (byte)(letter is >= 'A' and <= 'Z' ? letter + ('a' - 'A') : letter);
            }
            else if (_length != 0)
            {
                _length--;
            }
        }
    }
}
