namespace Ackermann.Kinematics.Tests;

public class WheelEncoderTests
{
    [Theory]
    [InlineData(65536, 65530, 4, 10)]
    [InlineData(65536, 4, 65530, -10)]
    [InlineData(65536, short.MaxValue, short.MinValue, 1)]
    [InlineData(1L << 32, 0xFFFFFFF0, 0x54, 100)]
    [InlineData(1L << 32, int.MinValue, int.MaxValue, -1)]
    [InlineData(1L << 62, long.MaxValue, long.MinValue, 1)]
    [InlineData(1000, 0, 500, 500)]
    [InlineData(1000, 500, 0, -500)]
    [InlineData(1000, 0, 501, -499)]
    [InlineData(1000, 501, 0, 499)]
    public void A_step_takes_the_short_way_round(long modulus, long from, long to, long counts)
    {
        var encoder = new WheelEncoder(0.5, modulus);

        Assert.Equal(0, encoder.Update(from));
        Assert.Equal(counts * 0.5, encoder.Update(to));
    }

    [Fact]
    public void Any_counter_loses_no_count_however_often_it_wraps() => ForSeeds(200, random =>
    {
        long modulus = random.NextInt64(3, 1L << random.Next(2, 34));
        (long lowest, long start) = (-random.NextInt64(modulus), random.NextInt64(modulus));
        double step = random.Within(1);
        var encoder = new WheelEncoder(step, modulus);
        long fastest = (modulus - 1) / 2;
        for (long i = 0, total = 0; i < 200; i++, total += random.NextInt64(-fastest, fastest + 1))
        {
            long count = lowest + ((start + total) % modulus + modulus) % modulus;
            Near(total * step, encoder.Update(count), 0);
        }
    });

    [Fact]
    public void A_restart_keeps_the_distance()
    {
        var encoder = new WheelEncoder(1, 256);
        encoder.Update(10);
        encoder.Update(60);

        encoder.Restart();

        Assert.Equal([50, 53], new[] { encoder.Update(0), encoder.Update(3) });
    }
}
