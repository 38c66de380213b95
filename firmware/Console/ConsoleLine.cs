namespace Ackermann.Firmware
{
    /// <summary>One line in lower case, read a word at a time. Spaces, tabs and equals signs part the words.</summary>
    internal sealed class ConsoleLine
    {
        public const int Capacity = 64;

        public readonly byte[] Text = new byte[Capacity + 1];

        /// <summary>The present word is Text from here up to <see cref="WordEnd"/>.</summary>
        public int WordStart;
        public int WordEnd;

        private int _length;

        public bool IsOverlong => _length > Capacity;

        /// <summary>Whether no word is left.</summary>
        public bool IsAtEnd => WordStart == WordEnd;

        /// <summary>Moves to the first word.</summary>
        public void Start(int length)
        {
            _length = length;
            WordEnd = 0;
            SkipWord();
        }

        /// <summary>Moves past the present word if it is this one.</summary>
        public bool Take(string word)
        {
            if (word.Length != WordEnd - WordStart)
            {
                return false;
            }

            for (int i = 0; i < word.Length; i++)
            {
                if (Text[WordStart + i] != word[i])
                {
                    return false;
                }
            }

            SkipWord();
            return true;
        }

        /// <summary>Moves past the present word if it is a finite number.</summary>
        public bool TakeNumber(out double value)
        {
            if (!NumberParser.TryParse(Text, WordStart, WordEnd, out value))
            {
                return false;
            }

            SkipWord();
            return true;
        }

        private void SkipWord()
        {
            byte[] text = Text;
            int at = WordEnd;
            while (at < _length && text[at] is (byte)' ' or (byte)'\t' or (byte)'=')
            {
                at++;
            }

            WordStart = at;
            while (at < _length && text[at] is not ((byte)' ' or (byte)'\t' or (byte)'='))
            {
                at++;
            }

            WordEnd = at;
        }
    }
}
