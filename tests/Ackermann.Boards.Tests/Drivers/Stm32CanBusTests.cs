namespace Ackermann.Boards.Tests;

public sealed class Stm32CanBusTests
{
    [Theory]
    [InlineData(250_000)]
    [InlineData(500_000)]
    public void The_bit_rate_is_exact(int bitRate)
    {
        var platform = (Stm32Platform)new Bench("stm32f769-on-chip").Open(bitRate).Platform;
        Assert.Equal(bitRate, platform.BitRate);
        Assert.Equal(16 / 18.0, platform.SamplePoint);
    }

    [Fact]
    public void New_filters_leave_a_waiting_frame_to_be_sent()
    {
        Bench bench = new Bench("stm32f769-on-chip").Open();
        bench.Send(Bench.Command, 1);
        bench.Send(Bench.Command, 2);
        bench.Open().Wait(5000);
        Assert.Equal([1, 2], bench.SentMarks());
    }

    [Fact]
    public void A_dead_bus_stalls_the_loop_once_and_is_bus_off_until_another_node_is_heard()
    {
        Bench bench = new Bench("stm32f769-on-chip").Open();
        bench.Platform.Wire.Acknowledges = false;
        int stalls = 0;
        for (int tick = 0; tick < 200; tick++)
        {
            long startUs = bench.Platform.NowUs;
            Assert.Equal(tick < 3, bench.Send(Bench.Command, 1));
            stalls += bench.Platform.NowUs - startUs > 1000 ? 1 : 0;
            bench.Wait(20_000);
        }

        Assert.Equal(1, stalls);
        Assert.True(bench.Can.IsBusOff);

        bench.Platform.Wire.Acknowledges = true;
        bench.Arrive(0x100, 0);
        bench.Wait(5000);
        Assert.False(bench.Can.IsBusOff);
        Assert.True(bench.Send(Bench.Command, 2));
    }
}
