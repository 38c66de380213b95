namespace Ackermann.Hal
{
    /// <summary>A CAN bus. Receiving and sending never wait.</summary>
    public interface ICanBus
    {
        /// <summary>How often received frames were lost to a full buffer since start-up.</summary>
        int Overflows { get; }

        /// <summary>True while the controller has left the bus after repeated errors.</summary>
        bool IsBusOff { get; }

        /// <summary>
        /// Joins the bus, or joins it again with new settings. From then on a frame is delivered only if
        /// <c>(frame.Id &amp; masks[i]) == ids[i]</c> for some i. There are at most four filters, and the first
        /// is the one whose frames matter most. Every mask includes <see cref="CanFrame.ExtendedFlag"/>. The driver
        /// copies the arrays.
        /// </summary>
        /// <param name="bitRate">250,000 or 500,000 bit/s.</param>
        /// <param name="ids">The identifier bits that each filter wants.</param>
        /// <param name="masks">The identifier bits that each filter looks at.</param>
        void Open(int bitRate, int[] ids, int[] masks);

        /// <summary>
        /// Takes the oldest waiting frame, or null. The driver owns it, and may reuse it after the next call.
        /// </summary>
        CanFrame? Receive();

        /// <summary>Copies a frame for sending. False means that there was no room, and it was dropped.</summary>
        bool TrySend(CanFrame frame);
    }
}
