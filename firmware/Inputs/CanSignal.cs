using Ackermann.Hal;

namespace Ackermann.Firmware
{
    /// <summary>One signal of another node: which frames carry it, and where.</summary>
    internal sealed class CanSignal
    {
        /// <summary>The mask that compares a whole identifier.</summary>
        public const int WholeId = CanFrame.ExtendedFlag | 0x1FFFFFFF;

        // In a J1939 identifier. Below PDU format 240, the low byte of the PGN's place is a destination address.
        private const int BroadcastPgnBits = 0x03FFFF00;
        private const int AddressedPgnBits = 0x03FF0000;
        private const int FirstBroadcastFormat = 240;
        private const int SourceAddressBits = 0xFF;

        /// <summary>A frame carries the signal if its identifier, masked, equals <see cref="Id"/>.</summary>
        public int Mask;
        public int Id;

        /// <summary>The identifier of the last frame that held a valid value.</summary>
        public int SenderId;

        private readonly BitField _value = new();
        private readonly BitField _multiplexer = new();
        private bool _isMultiplexed;
        private int _multiplexerValue;
        private long _highestValid;

        /// <summary>The mask that also compares J1939's source address.</summary>
        public int SenderMask => Mask | SourceAddressBits;

        /// <summary>Whether frames with this identifier carry the signal.</summary>
        public bool Matches(int id) => (id & Mask) == Id;

        /// <summary>Locates the signal. J1939 keeps the top values of an unsigned one for "not available".</summary>
        public void Configure(ParameterSet parameters, SignalKeys keys, bool isSigned)
        {
            int frame = parameters.Whole(keys.Frame);
            int length = parameters.Whole(keys.Length);
            bool bigEndian = parameters.IsOn(keys.BigEndian);
            ConfigureFilter(frame, parameters.Whole(keys.Id), parameters.Whole(keys.SourceAddress));
            _value.Configure(parameters.Whole(keys.StartBit), length, bigEndian);
            _multiplexer.Configure(parameters.Whole(keys.MuxStartBit), parameters.Whole(keys.MuxLength), bigEndian);
            _isMultiplexed = parameters.IsOn(keys.MuxLength);
            _multiplexerValue = parameters.Whole(keys.MuxValue);
            _highestValid = frame == SignalKeys.J1939Frame && !isSigned ? HighestJ1939Value(length) : long.MaxValue;
        }

        /// <summary>The raw value in a matching frame, or <see cref="BitField.Absent"/> if it holds none.</summary>
        public long Read(CanFrame frame)
        {
            if (_isMultiplexed && _multiplexer.Read(frame) != _multiplexerValue)
            {
                return BitField.Absent;
            }

            long raw = _value.Read(frame);
            return raw > _highestValid ? BitField.Absent : raw;
        }

        /// <summary>Whether a frame is the one in which the last sender should have sent its next value.</summary>
        public bool IsDueIn(CanFrame frame)
            => frame.Id == SenderId && (!_isMultiplexed || _multiplexer.Read(frame) == _multiplexerValue);

        // J1939 keeps the top of each range for "error" and "not available": a top byte above 0xFA, or in a
        // short field its two highest values.
        private static long HighestJ1939Value(int length)
        {
            if (length >= 8)
            {
                return (0xFBL << (length - 8)) - 1;
            }

            return length == 1 ? 1 : (1 << length) - 3;
        }

        private void ConfigureFilter(int frame, int id, int sourceAddress)
        {
            Mask = WholeId;
            if (frame == SignalKeys.J1939Frame)
            {
                bool isBroadcast = ((id >> 16) & 0xFF) >= FirstBroadcastFormat;
                Mask = CanFrame.ExtendedFlag | (isBroadcast ? BroadcastPgnBits : AddressedPgnBits);
                if (sourceAddress != SignalKeys.AnySourceAddress)
                {
                    Mask |= SourceAddressBits;
                    id = (id & ~SourceAddressBits) | sourceAddress;
                }
            }

            Id = (frame == SignalKeys.StandardFrame ? id : id | CanFrame.ExtendedFlag) & Mask;
        }
    }
}
