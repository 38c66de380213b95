namespace Ackermann.Firmware
{
    /// <summary>
    /// Finds a parameter by name in a hash table, since a search of every row would take a whole tick.
    /// </summary>
    internal sealed class ParameterIndex
    {
        // A power of two, and about twice the number of parameters.
        private const int Slots = 256;

        // A parameter's number plus one, or 0 for an empty slot.
        private readonly byte[] _slots = new byte[Slots];

        public ParameterIndex()
        {
            for (int i = 0; i < ParameterTable.Size; i++)
            {
                byte[] name = new Word(ParameterTable.Get((Parameter)i).Name).Bytes;
                int slot = Hash(name, 0, name.Length);
                while (_slots[slot] != 0)
                {
                    slot = (slot + 1) % Slots;
                }

                _slots[slot] = (byte)(i + 1);
            }
        }

        /// <summary>Moves past the line's present word if it names a parameter; otherwise returns null.</summary>
        public ParameterInfo? Take(ConsoleLine line)
        {
            int slot = Hash(line.Text, line.WordStart, line.WordEnd);
            for (; _slots[slot] != 0; slot = (slot + 1) % Slots)
            {
                ParameterInfo row = ParameterTable.Get((Parameter)(_slots[slot] - 1));
                if (line.Take(row.Name))
                {
                    return row;
                }
            }

            return null;
        }

        private static int Hash(byte[] text, int start, int end)
        {
            int hash = 0;
            while (start < end)
            {
                hash = ((hash * 37) + text[start++]) % 65521;
            }

            return hash % Slots;
        }
    }
}
