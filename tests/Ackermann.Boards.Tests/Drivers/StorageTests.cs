namespace Ackermann.Boards.Tests;

public sealed class StorageTests
{
    private static readonly int MemoryPin = Stm32Platform.Pin("D7");

    [Theory]
    [InlineData("stm32f769", 1)]
    [InlineData("stm32f769", 33)]
    [InlineData("stm32f769", 2048)]
    [InlineData("esp32", 33)]
    [InlineData("esp32", 2048)]
    public void Each_slot_keeps_its_own_bytes(string name, int count)
    {
        IStorage storage = Platform.Named(name).Boot().Storage;
        byte[][] written = [Noise(0), Noise(1)];
        storage.Read(0, new byte[2048]);
        storage.Write(0, written[0], count);
        storage.Write(1, written[1], count);
        for (int slot = 0; slot < 2; slot++)
        {
            byte[] read = new byte[Math.Min(count + 5, 2048)];
            storage.Read(slot, read);
            Assert.Equal(written[slot][..count], read[..count]);
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => storage.Write(2, written[0], count));
    }

    // A later firmware must find what this one saved.
    [Fact]
    public void The_slots_stay_where_they_are()
    {
        var stm32 = new Stm32Platform(onChipCan: false);
        stm32.Boot().Storage.Write(1, [42], 1);
        Assert.Equal([0xFF, 42, 0xFF], stm32.Eeprom.Cells[4095..4098]);

        var esp32 = new Esp32Platform();
        IStorage files = esp32.Boot().Storage;
        files.Write(0, [1], 1);
        files.Write(1, [2], 1);
        Assert.Equal([@"I:\parameters0.bin", @"I:\parameters1.bin"], esp32.Files.Keys);
    }

    [Theory]
    [InlineData(5000)]
    [InlineData(0)]
    public void Only_changed_pages_are_written_to_an_EEPROM_or_FRAM(int writeUs)
    {
        var platform = Platform.Named("stm32f769");
        var memory = new EepromModel(writeUs);
        platform.Chips[MemoryPin] = memory;
        IStorage storage = platform.Boot().Storage;
        byte[] bytes = Noise(0);
        storage.Write(0, bytes, 1024);
        bytes[500]++;
        storage.Write(0, bytes, 1024);
        Assert.Equal(32 + 1, memory.PageWrites);
        Assert.Equal(bytes[..1024], memory.Cells[..1024]);
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0xFF)]
    public void A_missing_memory_lets_the_board_start_and_fails_when_used(byte floatingMiso)
    {
        var platform = Platform.Named("stm32f769");
        platform.FloatingMiso = floatingMiso;
        platform.Chips.Remove(MemoryPin);
        IStorage storage = platform.Boot().Storage;
        Assert.Contains(
            "not answer", Assert.Throws<InvalidOperationException>(() => storage.Read(0, new byte[9])).Message);
        Assert.Throws<InvalidOperationException>(() => storage.Write(0, [floatingMiso], 1));
    }

    [Fact]
    public void A_write_that_does_not_take_is_an_error()
    {
        var platform = new Stm32Platform(onChipCan: false);
        platform.Eeprom.IsProtected = true;
        IStorage storage = platform.Boot().Storage;
        Assert.Contains("protected", Assert.Throws<InvalidOperationException>(() => storage.Write(0, [1], 1)).Message);
    }

    private static byte[] Noise(int seed)
    {
        byte[] bytes = new byte[2048];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }
}
