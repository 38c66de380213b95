using Ackermann.StandIns;

namespace System.IO.Ports
{
    internal sealed class SerialPort : IDisposable
    {
        private readonly string _name;
        private readonly int _baudRate;
        private INative? _opened;

        public SerialPort(string portName, int baudRate = 9600)
        {
            _name = portName;
            _baudRate = baudRate;
        }

        public int ReadBufferSize { get; set; } = 256;

        public int WriteTimeout { get; set; } = -1;

        public int ReceivedBytesThreshold
        {
            set => Opened.SetSerialThreshold(value);
        }

        public int BytesToRead => Opened.SerialBytesToRead();

        private INative Opened => _opened ?? throw new InvalidOperationException();

        public void Open()
        {
            _opened = Native.Current;
            _opened.OpenSerial(_name, _baudRate, ReadBufferSize);
        }

        public int Read(byte[] buffer, int offset, int count) => Opened.ReadSerial(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) =>
            Opened.WriteSerial(buffer, offset, count, WriteTimeout);

        public void Dispose() => _opened = null;
    }
}
