using System;
using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>
    /// Builds a line <c>$KIND,field,field*HH</c> from its last field to its first, since that is the order in which
    /// division yields digits. HH is the exclusive or of the bytes between $ and *, as in NMEA 0183.
    /// </summary>
    internal sealed class TelemetryLine
    {
        private const int Size = 224;
        private const int Star = Size - 5;

        private static readonly string Hex = "0123456789ABCDEF";

        private readonly byte[] _buffer = new byte[Size];
        private readonly Word _kind;
        private int _start = Star;
        private int _checksum;

        /// <param name="kind">The line's first characters, with the dollar sign.</param>
        public TelemetryLine(string kind)
        {
            _kind = new Word(kind);
            _buffer[Star] = (byte)'*';
            _buffer[Size - 2] = (byte)'\r';
            _buffer[Size - 1] = (byte)'\n';
        }

        /// <summary>Puts text in front. A field's word starts with its comma.</summary>
        public void Prepend(Word word)
        {
            byte[] bytes = word.Bytes;
            Array.Copy(bytes, 0, _buffer, _start -= bytes.Length, bytes.Length);
            _checksum ^= word.Checksum;
        }

        /// <summary>Puts a number with three decimals in front, or an empty field if it is NaN.</summary>
        public void Prepend(double value)
        {
            if (double.IsNaN(value))
            {
                _buffer[--_start] = (byte)',';
                _checksum ^= ',';
                return;
            }

            long thousandths = (long)((value < 0 ? value * -1000 : value * 1000) + 0.5);
            int fraction = (int)(thousandths % 1000);
            int tenths = '0' + (fraction / 100);
            int hundredths = '0' + (fraction / 10 % 10);
            int last = '0' + (fraction % 10);
            byte[] buffer = _buffer;
            int point = _start -= 4;
            buffer[point] = (byte)'.';
            buffer[point + 1] = (byte)tenths;
            buffer[point + 2] = (byte)hundredths;
            buffer[point + 3] = (byte)last;
            _checksum ^= '.' ^ tenths ^ hundredths ^ last;
            PrependWhole((int)(thousandths / 1000), value <= -0.0005);
        }

        /// <summary>Puts a counter in front. It returns to 0 after 2^31.</summary>
        public void PrependCount(int count) => PrependWhole(count & int.MaxValue, isNegative: false);

        /// <summary>Sends the line and starts the next. False means that the port had no room, and it was dropped.</summary>
        public bool Send(ISerialPort port)
        {
            Prepend(_kind);
            int start = _start;
            int checksum = _checksum ^ '$';
            Clear();
            _buffer[Star + 1] = (byte)Hex[checksum >> 4];
            _buffer[Star + 2] = (byte)Hex[checksum & 15];
            return port.TryWrite(_buffer, start, Size - start);
        }

        public void Clear()
        {
            _start = Star;
            _checksum = 0;
        }

        private void PrependWhole(int value, bool isNegative)
        {
            int start = _start;
            int checksum = ',';
            do
            {
                checksum ^= _buffer[--start] = (byte)('0' + (value % 10));
            }
            while ((value /= 10) > 0);

            if (isNegative)
            {
                checksum ^= _buffer[--start] = (byte)'-';
            }

            _buffer[_start = start - 1] = (byte)',';
            _checksum ^= checksum;
        }
    }
}
