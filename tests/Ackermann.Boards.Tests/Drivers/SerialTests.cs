namespace Ackermann.Boards.Tests;

public sealed class SerialTests
{
    [Theory]
    [InlineData("stm32f769", 5000)]
    [InlineData("esp32", 9000)]
    public void Endless_output_arrives_whole_and_neither_blocks_nor_delays_a_tick(string name, int bytesPerSecond)
    {
        Bench bench = new Bench(name).Open();
        var random = new Random(1);
        byte[] line = new byte[300];
        List<byte> accepted = [];
        long deadlineUs = bench.Board.Clock.NowUs;
        for (int tick = 0; tick < 500; tick++)
        {
            long startUs = bench.Platform.NowUs;
            for (int i = 0; i < 4; i++)
            {
                random.NextBytes(line);
                int count = random.Next(257);
                accepted.AddRange(bench.Board.Serial.TryWrite(line, 7, count) ? line[7..(7 + count)] : []);
            }

            Assert.Equal(startUs, bench.Platform.NowUs);
            bench.Platform.Spend(6000);
            bench.Board.Clock.WaitUntil(deadlineUs += 20_000);
            Assert.InRange(bench.Platform.NowUs - deadlineUs, 0, 1500);
        }

        Assert.InRange(bench.Platform.Printed.Count / 10, bytesPerSecond, 11_520);
        bench.Wait(200_000);
        Assert.Equal(accepted, bench.Platform.Printed);
    }

    [Theory]
    [InlineData("stm32f769")]
    [InlineData("esp32")]
    public void A_loop_with_no_idle_time_still_speaks(string name)
    {
        var bench = new Bench(name);
        bench.Board.Serial.TryWrite(new byte[100], 0, 100);
        for (int tick = 0; tick < 10; tick++)
        {
            bench.Wait(-5000);
        }

        Assert.Equal(100, bench.Platform.Printed.Count);
    }

    [Theory]
    [InlineData("stm32f769")]
    [InlineData("esp32")]
    public void Reading_takes_what_is_there_and_raises_no_events(string name)
    {
        var bench = new Bench(name);
        byte[] buffer = new byte[4];
        Assert.Equal(0, bench.Board.Serial.Read(buffer));

        bench.Platform.Type([1, 2, 3, 4, 5, 6]);
        Assert.Equal(4, bench.Board.Serial.Read(buffer));
        Assert.Equal(2, bench.Board.Serial.Read(buffer));
        Assert.Equal([5, 6, 3, 4], buffer);

        bench.Platform.Type(new byte[10_000]);
        Assert.Equal(0, bench.Platform.SerialEvents);
    }

    [Fact]
    public void A_write_that_fails_in_the_background_is_thrown_once_by_the_next()
    {
        var bench = new Bench("stm32f769");
        ((Stm32Platform)bench.Platform).SerialIsStuck = true;
        bench.Board.Serial.TryWrite([1], 0, 1);
        bench.Wait(20_000);
        Assert.Throws<TimeoutException>(() => bench.Board.Serial.TryWrite([2], 0, 1));
        Assert.True(bench.Board.Serial.TryWrite([3], 0, 1));
    }
}
