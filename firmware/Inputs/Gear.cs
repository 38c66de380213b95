namespace Ackermann.Firmware
{
    /// <summary>What the transmission reports. Forward and reverse are also the signs of the speed.</summary>
    internal enum Gear
    {
        Reverse = -1,
        Neutral = 0,
        Forward = 1,
        Unknown = 2,
    }
}
