namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// Fits up to four filters, each with its own mask, to the chip's two masks: RXB0 has two filters and RXB1 has four.
    /// Filters that share a mask let through more than they want, so they are grouped to give up the fewest bits.
    /// </summary>
    internal sealed class Mcp2515Filters
    {
        private const int AllBits = CanFrame.ExtendedFlag - 1;

        private readonly int[] _ids;
        private readonly int[] _masks;

        // Sets of filters, with bit i for filter i.
        private readonly int _all;
        private readonly int _first;

        public Mcp2515Filters(int[] ids, int[] masks)
        {
            _ids = ids;
            _masks = masks;
            _all = (1 << ids.Length) - 1;

            int lowestCost = int.MaxValue;
            for (int first = 1; first <= _all; first++)
            {
                // Of equal groupings, RXB0 gets the one with the widest mask: several senders can match it at once,
                // and only RXB0 can roll over into a second buffer.
                int cost = (32 * (BitsGivenUp(first) + BitsGivenUp(_all & ~first))) + CountBits(SharedMask(first));
                if (CountBits(first) <= 2 && cost < lowestCost)
                {
                    lowestCost = cost;
                    _first = first;
                }
            }
        }

        /// <summary>Writes the registers of RXM0 or RXM1.</summary>
        public void WriteMask(int buffer, byte[] bytes, int at)
        {
            Mcp2515Identifier.Write(SharedMask(GroupOf(buffer)) | CanFrame.ExtendedFlag, bytes, at);
            bytes[at + 1] &= 0xFF ^ Mcp2515Identifier.Extended;
        }

        /// <summary>Writes the registers of one of RXF0 to RXF5. None can be turned off, so spare ones repeat another.</summary>
        public void WriteFilter(int number, byte[] bytes, int at)
        {
            int group = GroupOf(number < 2 ? 0 : 1);
            int place = number < 2 ? number : number - 2;
            int id = CanFrame.ExtendedFlag | AllBits;
            for (int i = 0; i < _ids.Length && place >= 0; i++)
            {
                if (Has(group, i))
                {
                    id = _ids[i];
                    place--;
                }
            }

            Mcp2515Identifier.Write(id, bytes, at);
        }

        private static bool Has(int group, int filter) => ((group >> filter) & 1) != 0;

        private static int CountBits(int bits)
        {
            int count = 0;
            for (; bits != 0; bits &= bits - 1)
            {
                count++;
            }

            return count;
        }

        private int GroupOf(int buffer) => buffer == 0 || _first == _all ? _first : _all & ~_first;

        // For an 11-bit frame the chip compares the mask's low bits with the first two data bytes, so they must be 0.
        private int MaskOf(int filter) => AllBits & ((_ids[filter] & CanFrame.ExtendedFlag) != 0
            ? _masks[filter]
            : _masks[filter] << Mcp2515Identifier.StandardShift);

        private int SharedMask(int group)
        {
            int mask = AllBits;
            for (int i = 0; i < _ids.Length; i++)
            {
                mask &= Has(group, i) ? MaskOf(i) : AllBits;
            }

            return mask;
        }

        // J1939's source address does not count. A few more senders of a message cost less than to share RXB1's one
        // buffer with the steering command, which fills it every tick.
        private int BitsGivenUp(int group)
        {
            int shared = SharedMask(group) | 0xFF;
            int bits = 0;
            for (int i = 0; i < _ids.Length; i++)
            {
                bits += Has(group, i) ? CountBits(MaskOf(i) & ~shared) : 0;
            }

            return bits;
        }
    }
}
