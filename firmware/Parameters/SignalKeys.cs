namespace Ackermann.Firmware
{
    /// <summary>The parameters that locate one CAN signal, so that speed and direction share their code.</summary>
    internal sealed class SignalKeys
    {
        // Values of speed_frame and direction_frame.
        public const int J1939Frame = 0;
        public const int StandardFrame = 1;
        public const int ExtendedFrame = 2;

        // Values of direction_source.
        public const int DirectionFromEtc2 = 0;
        public const int DirectionFromSign = 1;
        public const int DirectionFromSignal = 2;

        public const int AnySourceAddress = 255;

        public static readonly SignalKeys Speed = new(Parameter.SpeedFrame);
        public static readonly SignalKeys Direction = new(Parameter.DirectionFrame);

        // Both signals list their layout in the same order.
        private readonly int _shift;

        private SignalKeys(Parameter frame) => _shift = frame - Parameter.SpeedFrame;

        public Parameter Frame => Parameter.SpeedFrame + _shift;

        public Parameter Id => Parameter.SpeedId + _shift;

        public Parameter SourceAddress => Parameter.SpeedSourceAddress + _shift;

        public Parameter StartBit => Parameter.SpeedStartBit + _shift;

        public Parameter Length => Parameter.SpeedLength + _shift;

        public Parameter BigEndian => Parameter.SpeedBigEndian + _shift;

        public Parameter MuxStartBit => Parameter.SpeedMuxStartBit + _shift;

        public Parameter MuxLength => Parameter.SpeedMuxLength + _shift;

        public Parameter MuxValue => Parameter.SpeedMuxValue + _shift;
    }
}
