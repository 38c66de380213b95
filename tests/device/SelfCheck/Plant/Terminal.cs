using Ackermann.Hal;

namespace Ackermann.SelfCheck
{
    /// <summary>The far end of the serial port. It digests every byte, and keeps the line that ends a reply.</summary>
    internal sealed class Terminal : ISerialPort
    {
        private readonly char[] _line = new char[256];
        private readonly char[] _reply = new char[256];
        private readonly Digest _digest;
        private string _typed = "";
        private int _taken;
        private int _lineLength;
        private int _replyLength;

        public Terminal(Digest digest) => _digest = digest;

        public bool HasReply => _replyLength != 0;

        public string Reply => new(_reply, 0, _replyLength);

        public void Type(string line)
        {
            _typed = line + "\r\n";
            _taken = 0;
            _replyLength = 0;
        }

        public int Read(byte[] buffer)
        {
            int count = 0;
            while (count < buffer.Length && _taken < _typed.Length)
            {
                buffer[count++] = (byte)_typed[_taken++];
            }

            return count;
        }

        public bool TryWrite(byte[] buffer, int offset, int count)
        {
            _digest.Add(buffer, offset, count);
            for (int i = offset; i < offset + count; i++)
            {
                if (buffer[i] == '\n')
                {
                    EndLine();
                }
                else if (buffer[i] != '\r')
                {
                    _line[_lineLength++] = (char)buffer[i];
                }
            }

            return true;
        }

        private void EndLine()
        {
            if (_lineLength >= 2 && ((_line[0] == 'o' && _line[1] == 'k') || (_line[0] == 'e' && _line[1] == 'r')))
            {
                System.Array.Copy(_line, _reply, _replyLength = _lineLength);
            }

            _lineLength = 0;
        }
    }
}
