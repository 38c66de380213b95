using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>One line of the console's answer. It waits here until the port has room, so none is lost.</summary>
    internal sealed class Reply
    {
        private const int Capacity = 160;
        private const int MostDecimals = 22;

        private static readonly string OkWord = "ok";
        private static readonly string ErrorWord = "error:";
        private static readonly string HexDigits = "0123456789ABCDEF";

        private readonly ISerialPort _port;
        private readonly byte[] _buffer = new byte[Capacity + 2];
        private readonly byte[] _digits = new byte[MostDecimals + 2];
        private int _length;

        public Reply(ISerialPort port) => _port = port;

        public bool IsPending => _length != 0;

        /// <summary>Starts the last line of an answer to a command that succeeded.</summary>
        public Reply Ok() => Add(OkWord);

        /// <summary>Starts the only line of an answer to a command that failed.</summary>
        public Reply Error(string text) => Add(ErrorWord).Add(text);

        /// <summary>Adds text, after a space unless it is the first.</summary>
        public Reply Add(string text)
        {
            Separate();
            int room = Capacity - _length;
            int count = text.Length < room ? text.Length : room;
            byte[] buffer = _buffer;
            int at = _length;
            for (int i = 0; i < count; i++)
            {
                // A driver's message might hold a line break.
                int letter = text[i];
                buffer[at + i] = (byte)(letter < ' ' ? ' ' : letter);
            }

            _length += count;
            return this;
        }

        /// <summary>Adds a number below 1e15, to 15 significant digits or fewer.</summary>
        public Reply Add(double value, int mostDecimals = MostDecimals)
        {
            double size = value < 0 ? -value : value;
            double power = 1;
            int decimals = 0;

            // Stops as soon as the digits give the value back.
            while (decimals < mostDecimals && size * power < 1e14 && (long)((size * power) + 0.5) / power != size)
            {
                power *= 10;
                decimals++;
            }

            long digits = (long)((size * power) + 0.5);
            Separate();
            if (value < 0 && digits != 0)
            {
                Put('-');
            }

            PutDigits(digits, decimals);
            return this;
        }

        public Reply AddHex(int value)
        {
            Separate();
            Put('0');
            Put('x');
            for (int shift = 28; shift >= 0; shift -= 4)
            {
                Put(HexDigits[(value >> shift) & 15]);
            }

            return this;
        }

        public void TrySend()
        {
            _buffer[_length] = (byte)'\r';
            _buffer[_length + 1] = (byte)'\n';
            if (_port.TryWrite(_buffer, 0, _length + 2))
            {
                _length = 0;
            }
        }

        private void PutDigits(long digits, int decimals)
        {
            for (; decimals != 0 && digits % 10 == 0; decimals--)
            {
                digits /= 10;
            }

            int count = 0;
            do
            {
                _digits[count++] = (byte)('0' + (int)(digits % 10));
                digits /= 10;
            }
            while (digits != 0 || count <= decimals);

            while (count != 0)
            {
                if (count == decimals)
                {
                    Put('.');
                }

                Put(_digits[--count]);
            }
        }

        private void Separate()
        {
            if (_length != 0)
            {
                Put(' ');
            }
        }

        private void Put(int letter)
        {
            if (_length < Capacity)
            {
                _buffer[_length++] = (byte)letter;
            }
        }
    }
}
