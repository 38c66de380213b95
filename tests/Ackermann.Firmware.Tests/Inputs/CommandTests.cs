namespace Ackermann.Firmware.Tests;

public class CommandTests
{
    [Theory]
    [InlineData(99_999, Fault.None)]
    [InlineData(100_000, Fault.None)]
    [InlineData(100_001, Fault.CommandTimeout)]
    [InlineData(120_000, Fault.CommandTimeout)]
    public void Silence_trips_just_past_its_limit(long ageUs, Fault fault)
    {
        Bench bench = Bench.Armed();
        bench.Age(ageUs, () => bench.SendsCommands = false).ExpectOutcome(fault);
    }

    [Theory]
    [InlineData(3, Fault.None)]
    [InlineData(4, Fault.None)]
    [InlineData(5, Fault.CommandCrc)]
    public void A_run_of_bad_crcs_trips_at_its_limit(int run, Fault fault)
    {
        Bench bench = TakeOver();
        for (int i = 0; i < run; i++)
        {
            bench.Send(Frames.Command(++bench.Counter, 0.5).Corrupt());
        }

        Assert.Equal(0, bench.ExpectOutcome(fault).Status.CommandedAngle);
        Assert.Equal(run, Errors(bench));
    }

    [Theory]
    [InlineData(0, 3, Fault.None)]
    [InlineData(0, 4, Fault.None)]
    [InlineData(0, 5, Fault.CommandCounter)]
    [InlineData(7, 3, Fault.None)]
    [InlineData(7, 4, Fault.None)]
    [InlineData(7, 5, Fault.CommandCounter)]
    [InlineData(15, 5, Fault.CommandCounter)]
    public void A_frozen_or_jumping_counter_trips_at_its_limit(int step, int run, Fault fault)
    {
        Bench bench = TakeOver();
        for (int i = 0; i < run; i++)
        {
            bench.Send(Frames.Command(bench.Counter += step, 0.5));
        }

        Assert.Equal(0, bench.ExpectOutcome(fault).Status.CommandedAngle);
    }

    [Fact]
    public void Any_flipped_bit_or_missing_byte_makes_a_frame_ignored()
    {
        for (int bit = 0; bit <= 64; bit++)
        {
            Bench bench = TakeOver();
            CanFrame frame = Frames.Command(bench.Counter + 1, 0.5);
            frame.Length = bit == 64 ? 7 : 8;
            frame.Data[bit / 8 % 8] ^= (byte)(bit == 64 ? 0 : 1 << (bit % 8));

            Assert.Equal(0, bench.Send(frame).ExpectArmed().Status.CommandedAngle);
        }
    }

    [Theory]
    [InlineData(1, true, 0)]
    [InlineData(2, true, 1)]
    [InlineData(4, true, 1)]
    [InlineData(5, false, 1)]
    public void A_frame_after_a_few_lost_ones_is_followed(int step, bool isFollowed, int errors)
    {
        Bench bench = TakeOver();
        bench.Send(Frames.Command(bench.Counter + step, 0.005));

        Assert.Equal(isFollowed ? 0.005 : 0, bench.Status.CommandedAngle, 12);
        Assert.Equal(errors, Errors(bench));
    }

    [Fact]
    public void Two_skips_in_a_row_are_a_jumping_counter()
    {
        Bench bench = TakeOver();
        bench.Send(Frames.Command(bench.Counter + 2, 0.002)).Send(Frames.Command(bench.Counter + 4, 0.004));
        Assert.Equal(0.002, bench.Status.CommandedAngle, 12);

        bench.Send(Frames.Command(bench.Counter + 5, -0.005));
        Assert.Equal(-0.005, bench.Status.CommandedAngle, 12);
    }

    [Theory]
    [InlineData(15, 0)]
    [InlineData(16, 1)]
    public void A_counter_that_returns_to_zero_after_14_needs_its_modulus(int modulus, int errors)
    {
        var bench = new Bench((Parameter.CommandCounterModulus, modulus)) { SendsCommands = false };
        bench.Send(Frames.Command(12), Frames.Command(13), Frames.Command(14), Frames.Command(0));

        Assert.Equal(errors, Errors(bench));
    }

    [Fact]
    public void A_counter_beyond_the_modulus_is_ignored()
    {
        var bench = new Bench((Parameter.CommandCounterModulus, 15)) { SendsCommands = false };
        bench.Send(Frames.Command(12, 0.1), Frames.Command(13, 0.2), Frames.Command(15, 0.3));

        Assert.Equal(0.2, bench.Loop.Controller.Can.Command.Angle, 12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(9)]
    public void One_frame_does_not_show_a_live_sender(int counter)
    {
        Bench bench = new Bench { SendsCommands = false }.Tick(3);

        bench.Send(Frames.Command(counter, enable: false)).ExpectRefusal(Refusal.NoCommand);
        bench.Send(Frames.Command(counter + 1, enable: false)).ExpectRefusal(Refusal.None);
        Assert.Equal(0, Errors(bench));
    }

    [Theory]
    [InlineData(3, Fault.None)]
    [InlineData(2, Fault.CommandCrc)]
    public void A_link_that_spoils_over_a_third_of_its_frames_trips(int badEvery, Fault fault)
    {
        Bench bench = TakeOver();
        for (int i = 0; i < 100; i++)
        {
            CanFrame frame = Frames.Command(++bench.Counter);
            bench.Send(i % badEvery == 0 ? frame.Corrupt() : frame);
        }

        bench.ExpectOutcome(fault);
    }

    [Theory]
    [InlineData(1, Fault.CommandTimeout)]
    [InlineData(2, Fault.CommandCrc)]
    public void Silence_after_bad_frames_names_them(int badFrames, Fault fault)
    {
        Bench bench = TakeOver();
        bench.Send([.. Enumerable.Repeat(Frames.Command(0).Corrupt(), badFrames)]).Tick(5).ExpectFault(fault);
    }

    private static int Errors(Bench bench) => bench.Loop.Controller.Can.Command.Errors;

    private static Bench TakeOver()
    {
        Bench bench = Bench.Armed();
        bench.SendsCommands = false;
        return bench;
    }
}
