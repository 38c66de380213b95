namespace Ackermann.Firmware
{
    /// <summary>What sort of number a parameter holds.</summary>
    public enum ParameterKind
    {
        /// <summary>Any number in its range.</summary>
        Real = 0,

        /// <summary>A whole number: a count, a choice, or 0 and 1 for off and on.</summary>
        Whole = 1,

        /// <summary>A CAN identifier: a whole number that reads best in hexadecimal.</summary>
        CanId = 2,
    }
}
