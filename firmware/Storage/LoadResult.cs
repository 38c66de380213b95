namespace Ackermann.Firmware
{
    /// <summary>What a <see cref="ParameterStore"/> found.</summary>
    public enum LoadResult
    {
        /// <summary>A whole, valid set.</summary>
        Loaded = 0,

        /// <summary>Nothing has been saved.</summary>
        Blank = 1,

        /// <summary>Something was saved, and no copy of it is valid.</summary>
        Corrupt = 2,
    }
}
