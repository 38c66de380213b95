namespace Ackermann.Firmware
{
    /// <summary>
    /// Reads -1.5, 2e-3 or 0x18FE from lower-case bytes, since double.Parse needs a new string. A number of up to 15
    /// digits and 22 decimals gives the nearest double.
    /// </summary>
    internal static class NumberParser
    {
        // Further digits are dropped, which keeps the mantissa inside a long.
        private const long FullMantissa = 100000000000000000;
        private const int LargestExponent = 40;

        public static bool TryParse(byte[] text, int start, int end, out double value)
        {
            value = 0;
            if (end - start > 2 && text[start] == '0' && text[start + 1] == 'x')
            {
                return TryParseHex(text, start + 2, end, ref value);
            }

            bool isNegative = TakeSign(text, ref start, end);
            long mantissa = 0;
            int exponent = 0;
            bool hasDigit = false;
            bool hasPoint = false;
            for (; start < end && text[start] != 'e'; start++)
            {
                int digit = text[start] - '0';
                if (digit is >= 0 and <= 9)
                {
                    bool fits = mantissa < FullMantissa;
                    mantissa = fits ? (mantissa * 10) + digit : mantissa;
                    exponent += (fits ? 0 : 1) - (hasPoint ? 1 : 0);
                    hasDigit = true;
                }
                else if (digit == '.' - '0' && !hasPoint)
                {
                    hasPoint = true;
                }
                else
                {
                    return false;
                }
            }

            if (!hasDigit || (start < end && !TryAddExponent(text, start + 1, end, ref exponent)))
            {
                return false;
            }

            value = Scale(isNegative ? -mantissa : mantissa, exponent);
            return true;
        }

        private static bool TakeSign(byte[] text, ref int start, int end)
        {
            if (start == end || (text[start] != '-' && text[start] != '+'))
            {
                return false;
            }

            return text[start++] == '-';
        }

        private static bool TryAddExponent(byte[] text, int start, int end, ref int exponent)
        {
            bool isNegative = TakeSign(text, ref start, end);
            int written = 0;
            for (int i = start; i < end; i++)
            {
                int digit = text[i] - '0';
                written = (written * 10) + digit;
                if (digit < 0 || digit > 9 || written > LargestExponent)
                {
                    return false;
                }
            }

            exponent += isNegative ? -written : written;
            return start < end;
        }

        private static double Scale(long mantissa, int exponent)
        {
            double power = 1;
            double square = 10;
            for (int bits = exponent < 0 ? -exponent : exponent; bits != 0; bits >>= 1, square *= square)
            {
                if ((bits & 1) != 0)
                {
                    power *= square;
                }
            }

            return exponent < 0 ? mantissa / power : mantissa * power;
        }

        private static bool TryParseHex(byte[] text, int start, int end, ref double value)
        {
            for (; start < end; start++)
            {
                int letter = text[start];
                if (letter is not ((>= '0' and <= '9') or (>= 'a' and <= 'f')))
                {
                    return false;
                }

                value = (value * 16) + (letter <= '9' ? letter - '0' : letter - 'a' + 10);
            }

            return true;
        }
    }
}
