using System;
using Ackermann.StandIns;

namespace nanoFramework.Device.Can
{
    internal delegate void CanMessageReceivedEventHandler(object sender, CanMessageReceivedEventArgs e);

    internal enum CanMessageIdType
    {
        SID,
        EID,
    }

    internal enum CanMessageFrameType
    {
        Data,
        RemoteRequest,
    }

    internal sealed class CanMessageReceivedEventArgs
    {
    }

    internal sealed class CanSettings
    {
        public CanSettings(byte baudRatePrescaler, byte phaseSegment1, byte phaseSegment2, byte syncJumpWidth)
        {
            BaudRatePrescaler = baudRatePrescaler;
            PhaseSegment1 = phaseSegment1;
            PhaseSegment2 = phaseSegment2;
            SyncJumpWidth = syncJumpWidth;
        }

        public byte BaudRatePrescaler { get; }

        public byte PhaseSegment1 { get; }

        public byte PhaseSegment2 { get; }

        public byte SyncJumpWidth { get; }
    }

    internal sealed class CanMessage
    {
        public CanMessage(uint id, CanMessageIdType identifierType, CanMessageFrameType frameType, byte[] message)
        {
            Id = id;
            IdentifierType = identifierType;
            FrameType = frameType;
            Message = message;
        }

        public uint Id { get; set; }

        public CanMessageIdType IdentifierType { get; set; }

        public CanMessageFrameType FrameType { get; set; }

        public byte[] Message { get; set; }
    }

    internal sealed class CanController : IDisposable
    {
        private readonly INative _native = Native.Current;

        public event CanMessageReceivedEventHandler MessageReceived
        {
            add => _native.ListenToCan(true);
            remove => _native.ListenToCan(false);
        }

        public static CanController FromId(string controllerId, CanSettings settings)
        {
            Native.Current.OpenCan(controllerId, settings);
            return new CanController();
        }

        public CanMessage? GetMessage() => _native.GetCanMessage();

        public void WriteMessage(CanMessage message) => _native.WriteCanMessage(message);

        public void Dispose() => _native.CloseCan();
    }
}
