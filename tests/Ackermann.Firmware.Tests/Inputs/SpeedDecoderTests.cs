namespace Ackermann.Firmware.Tests;

/// <summary>The decoder alone, with a signal in 1/16 m/s, so that a speed can be exactly that of standstill.</summary>
public class SpeedDecoderTests
{
    private const double Bit = 1.0 / 16;
    private const double Rest = 0.25;
    private const long TimeoutUs = 350_000;

    private readonly SpeedDecoder _decoder = new(new AlarmPanel());

    public SpeedDecoderTests() => Configure();

    [Theory]
    [InlineData(1.5)]
    [InlineData(-1.5)]
    [InlineData(0)]
    public void A_signed_speed_keeps_its_sign_and_rest_is_not_negative(double speed)
    {
        Hear(0, speed);

        Assert.Equal((speed, speed < 0), (_decoder.Speed, double.IsNegative(_decoder.Speed)));
    }

    [Fact]
    public void A_speed_is_new_for_one_tick()
    {
        Hear(0, 1);
        Assert.True(_decoder.IsNew);

        _decoder.Update(Bench.TickUs);
        Assert.False(_decoder.IsNew);
    }

    [Theory]
    [InlineData(Rest, false)]
    [InlineData(Rest + Bit, true)]
    public void Only_a_speed_above_standstill_is_motion_and_needs_a_direction(double speed, bool isMoving)
    {
        Configure((Parameter.DirectionSource, SignalKeys.DirectionFromEtc2));
        _decoder.Gears.Accept(Frames.Etc2(Gear.Neutral), 0);

        Hear(0, speed);

        Assert.Equal((isMoving, !isMoving, 0.0), (_decoder.MayBeMoving, _decoder.IsGood, _decoder.Speed));
    }

    [Theory]
    [InlineData(TimeoutUs, Fault.DirectionUnknown, true)]
    [InlineData(TimeoutUs + 1, Fault.SpeedTimeout, false)]
    public void With_no_gear_a_speed_shows_standstill_until_it_times_out(long nowUs, Fault fault, bool isStandstill)
    {
        Configure((Parameter.DirectionSource, SignalKeys.DirectionFromEtc2));
        Hear(0, 0);
        Hear(0, 0);

        _decoder.Update(nowUs);

        Assert.Equal((fault, isStandstill), (_decoder.Alarm.Cause, _decoder.IsStandstill));
    }

    [Theory]
    [InlineData(TimeoutUs, Fault.SpeedJump)]
    [InlineData(TimeoutUs + 1, Fault.None)]
    public void A_speed_is_compared_with_the_last_until_that_times_out(long timeUs, Fault fault)
    {
        Hear(0, 1);
        Hear(timeUs, 5);

        Assert.Equal(fault, _decoder.Alarm.Cause);
    }

    [Theory]
    [InlineData(Rest, 1.5, Fault.None)]
    [InlineData(1.5, Rest, Fault.None)]
    [InlineData(Rest + Bit, 1.5, Fault.SpeedJump)]
    [InlineData(1.5, Rest + Bit, Fault.SpeedJump)]
    public void The_floor_widens_a_step_from_or_to_any_speed_that_counts_as_rest(double from, double to, Fault fault)
    {
        Configure((Parameter.SpeedFloor, 1));

        Hear(0, from, to);

        Assert.Equal(fault, _decoder.Alarm.Cause);
    }

    [Theory]
    [InlineData(TimeoutUs, Fault.SpeedConflict)]
    [InlineData(TimeoutUs + 1, Fault.None)]
    public void A_dispute_lasts_one_whole_timeout(long timeUs, Fault fault)
    {
        Hear(0, 1);
        _decoder.Accept(Frames.Ccvs1((int)(4 / Bit), Frames.Ccvs1Id + 1), 0);

        Hear(timeUs, 1);

        Assert.Equal(fault, _decoder.Alarm.Cause);
    }

    [Fact]
    public void A_jump_to_rest_trips_once_and_holds_the_ceiling_until_there_is_motion()
    {
        Hear(0, 2, Rest);
        Assert.Equal(Fault.SpeedJump, _decoder.Alarm.Cause);

        Hear(300_000, Rest);
        Assert.Equal((Fault.None, true), (_decoder.Alarm.Cause, _decoder.IsDistrusted));

        Hear(400_000, [.. Enumerable.Repeat(Rest, 50)]);
        Assert.Equal((2.0, false), (_decoder.Ceiling, _decoder.IsDistrusted));

        Hear(5_400_000, Rest + Bit);
        Assert.Equal(Rest + Bit, _decoder.Ceiling);
    }

    [Theory]
    [InlineData(Rest, Fault.SpeedJump)]
    [InlineData(Rest + Bit, Fault.None)]
    public void A_signal_that_fades_too_fast_trips_as_it_reaches_rest(double last, Fault fault)
    {
        Hear(0, 4, 3.25, 2.5, 1.75, 1, last);

        Assert.Equal((fault, 4.0), (_decoder.Alarm.Cause, _decoder.Ceiling));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(Rest)]
    public void Rest_after_a_silence_is_distrusted_but_is_no_jump(double speed)
    {
        Hear(0, 4);

        Hear(TimeoutUs + 1, speed, speed);

        Assert.Equal((Fault.None, true), (_decoder.Alarm.Cause, _decoder.IsDistrusted));
    }

    // The frames are too short for a speed. Their first byte is the multiplexer, if there is one.
    [Theory]
    [InlineData(Frames.Ccvs1Id, 0, 0, false)]
    [InlineData(Frames.Ccvs1Id + 1, 0, 0, true)]
    [InlineData(Frames.Ccvs1Id, 4, 15, false)]
    [InlineData(Frames.Ccvs1Id, 4, 14, true)]
    public void Standstill_waits_for_the_next_speed_when_two_of_its_own_frames_hold_none(
        int id, int muxLength, byte firstByte, bool isStandstill)
    {
        Configure((Parameter.SpeedMuxLength, muxLength), (Parameter.SpeedMuxValue, muxLength == 0 ? 0 : 15));
        Hear(0, 0, 0);

        _decoder.Accept(Frames.Of(id, firstByte), 150_000);
        _decoder.Accept(Frames.Of(id, firstByte), 200_000);
        _decoder.Update(200_000);
        Assert.Equal(isStandstill, _decoder.IsStandstill);

        Hear(300_000, 0);
        Assert.True(_decoder.IsStandstill);
    }

    [Fact]
    public void A_new_signal_inherits_neither_distrust_nor_a_ceiling()
    {
        Hear(0, 4, 0, 0);
        Assert.True(_decoder.IsDistrusted);

        _decoder.Forget();
        Hear(300_000, Rest);

        Assert.Equal((false, Rest), (_decoder.IsDistrusted, _decoder.Ceiling));
    }

    private void Configure(params (Parameter, double)[] changes)
    {
        _decoder.Configure(Bench.Parameters(
        [
            (Parameter.SpeedFactor, Bit),
            (Parameter.SpeedSigned, 1),
            (Parameter.DirectionSource, SignalKeys.DirectionFromSign),
            (Parameter.StandstillSpeed, Rest),
            .. changes,
        ]));
        _decoder.Forget();
    }

    /// <summary>Sends these speeds 100 ms apart.</summary>
    private void Hear(long timeUs, params double[] speeds)
    {
        foreach (double speed in speeds)
        {
            _decoder.Accept(Frames.Ccvs1((int)(speed / Bit)), timeUs);
            _decoder.Update(timeUs);
            timeUs += 100_000;
        }
    }
}
