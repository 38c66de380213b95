using Ackermann.Kinematics;
using static Ackermann.Firmware.Tests.PoseBench;

namespace Ackermann.Firmware.Tests;

/// <summary>Which decoder gets a frame, and how the filters answer a loss, behind a driver with six filters.</summary>
public class CanInputTests
{
    private const int RequestId = 0x18EAFF21 | CanFrame.ExtendedFlag;
    private const int RivalClaimId = 0x18EEFF13 | CanFrame.ExtendedFlag;

    private static readonly CanFrame Resting = Frames.Ccvs1(0);
    private static readonly CanFrame Forward = Frames.Etc2(Gear.Forward);
    private static readonly CanFrame OthersEmptySpeed = Frames.Ccvs1(0xFFFF, Frames.Ccvs1Id + 1);

    private readonly Driver _driver = new();

    [Fact]
    public void The_driver_learns_its_wiring_before_the_bus_opens()
    {
        Open((Parameter.CanCrystalMHz, 8), (Parameter.CanInterrupt, 1), (Parameter.CanBitRate, 500_000));

        Assert.Equal((8_000_000, true, 500_000), _driver.Opening);
    }

    [Fact]
    public void The_driver_may_have_frames_decoded_between_ticks()
    {
        CanInput input = Open();
        Array.ForEach(Fix(new Pose2D(12, -3, 0), counter: 1), _driver.Waiting.Enqueue);

        _driver.Listener!.TakeFrames();

        Assert.Equal((true, 12.0), (input.Correction.IsProtected, input.Correction.X));
    }

    [Theory]
    [InlineData(Parameter.MaxSpeed, true)]
    [InlineData(Parameter.SpeedSourceAddress, false)]
    public void Only_a_change_to_the_bus_closes_it_and_forgets_the_speed(Parameter changed, bool isKept)
    {
        Settings settings = Stored();
        CanInput input = Open(settings);
        Hear(input, 0, Resting);
        settings.StartDraft();
        settings.Draft[changed] = 5;
        Assert.Null(settings.ApplyDraft(out _));

        input.Configure(settings);

        Assert.Equal((isKept, isKept), (input.IsOpen, input.Speed.WasHeard));
    }

    [Fact]
    public void A_gyros_frame_is_no_gear_and_a_gears_frame_no_yaw_rate()
    {
        CanInput input = Open();

        Hear(input, 0, Frames.Etc2(Gear.Reverse), Resting);
        Assert.Equal(0, input.YawRate.Count);

        Hear(input, 1_000_000, Frames.Of(Vdc2Id, "FFFFFF7E80FFFFFF"));
        Assert.Equal((Gear.Reverse, 1), (input.Speed.Gears.Gear, input.YawRate.Count));
    }

    [Theory]
    [InlineData(Frames.CommandId)]
    [InlineData(Frames.CorrectionId)]
    public void A_frame_for_the_controller_is_never_read_as_a_signal_of_the_same_group(int id)
    {
        CanInput input = Open((Parameter.YawRateId, id & 0x1FFFFF00));

        Hear(input, 0, Frames.Of(id, new byte[8]));
        Assert.Equal(0, input.YawRate.Count);

        Hear(input, 0, Frames.Of(id + 1, new byte[8]));
        Assert.Equal(1, input.YawRate.Count);
    }

    [Theory]
    [InlineData(RequestId, 6, true)]
    [InlineData(RequestId, 4, false)]
    [InlineData(RequestId + 0x10000, 6, false)]
    public void A_request_for_claims_is_answered_if_the_driver_has_a_filter_for_it(int id, int filters, bool isDue)
    {
        _driver.MaxFilters = filters;
        CanInput input = Open();
        input.Claim.NoteSent(0);

        Hear(input, 200_000, Frames.Of(id, "00EE00"));

        Assert.Equal(isDue, input.Claim.DueAtUs <= 200_000);
    }

    [Fact]
    public void A_claim_with_a_lower_name_takes_the_address()
    {
        CanInput input = Open();

        Hear(input, 0, Frames.Of(RivalClaimId, new byte[8]));

        Assert.Equal(Fault.AddressTaken, input.BusOffAlarm.Cause);
    }

    [Fact]
    public void A_board_that_has_lost_its_address_still_hears_that_the_tug_stands()
    {
        CanInput input = Open();
        Hear(input, 0, Resting, Forward);
        Hear(input, 100_000, Resting, Forward);

        Hear(input, 120_000, Frames.Of(RivalClaimId, new byte[8]));

        Assert.True(input.Speed.IsStandstill);
    }

    [Fact]
    public void The_address_is_claimed_again_when_the_bus_comes_back()
    {
        CanInput input = Open();
        input.Claim.NoteSent(0);

        _driver.IsBusOff = true;
        input.Read(200_000);
        Assert.Equal((Fault.BusOff, false), (input.BusOffAlarm.Cause, input.Claim.DueAtUs <= 200_000));

        _driver.IsBusOff = false;
        input.Read(220_000);
        Assert.Equal((Fault.None, true), (input.BusOffAlarm.Cause, input.Claim.DueAtUs <= 220_000));
    }

    [Theory]
    [InlineData(1, 1, 120_000, false)]
    [InlineData(1, 1, 120_001, true)]
    [InlineData(2, 1, 220_000, false)]
    [InlineData(2, 1, 220_001, true)]
    [InlineData(1, 0, 120_001, false)]
    public void The_older_of_speed_and_gear_is_missed_if_it_is_20_ms_late_and_a_loss_came_after_it(
        int frames, long lossAfterUs, long ageUs, bool isMissed)
    {
        const long OlderUs = 1_000_000;
        foreach ((CanFrame older, CanFrame newer) in new[] { (Resting, Forward), (Forward, Resting) })
        {
            CanInput input = Open();
            Hear(input, OlderUs, older);
            Hear(input, OlderUs + 60_000, newer);

            Assert.Equal(isMissed, input.HasMissed(frames, OlderUs + lossAfterUs, OlderUs + ageUs));
        }
    }

    [Fact]
    public void A_speed_with_its_own_sign_misses_no_gear()
    {
        CanInput input = Open((Parameter.DirectionSource, SignalKeys.DirectionFromSign), (Parameter.SpeedSigned, 1));
        Hear(input, 1_000_000, Resting);

        Assert.False(input.HasMissed(1, lossUs: 1_020_000, nowUs: 1_040_000));
    }

    [Theory]
    [InlineData(1, 45_000, false)]
    [InlineData(1, 45_001, true)]
    [InlineData(0, 45_001, false)]
    public void Commands_are_missed_after_45_ms_if_a_loss_came_since(long lossAfterUs, long ageUs, bool isMissed)
    {
        CanInput input = Open();
        Hear(input, 1_000_000, Frames.Command(1), Frames.Command(2));

        Assert.Equal(isMissed, input.HasMissedCommands(1_000_000 + lossAfterUs, 1_000_000 + ageUs));
        Assert.False(input.HasMissedCommands(lossUs: long.MinValue, 1_000_000 + ageUs));
    }

    [Theory]
    [InlineData(0, 40_000, 40_000, false)]
    [InlineData(1, 40_000, 40_000, true)]
    [InlineData(2, 40_000, 40_000, true)]
    [InlineData(1, 20_000, 40_000, false)]
    [InlineData(0, 20_000, 140_000, true)]
    public void Filters_narrow_at_a_loss_among_other_senders_or_once_a_loss_has_cost_a_speed(
        int othersFrames, long lossUs, long nowUs, bool isNarrowed)
    {
        CanInput input = Open();
        Hear(input, 0, [Forward, Resting, .. Enumerable.Repeat(OthersEmptySpeed, othersFrames), Resting]);

        Assert.Equal(isNarrowed, input.ReviewFilters(lossUs, nowUs));

        input.Open();
        Assert.Equal((true, !isNarrowed), (_driver.Passes(Resting.Id), _driver.Passes(OthersEmptySpeed.Id)));
    }

    [Theory]
    [InlineData("FFFFFF0080FFFFFF", true)]
    [InlineData("FFFFFFFFFFFFFFFF", false)]
    public void A_gyro_that_sends_a_value_gets_the_second_filter(string data, bool isSecond)
    {
        CanInput input = Open();
        Hear(input, 0, Frames.Of(Vdc2Id, data), Frames.Of(Vdc2Id, data));

        Review(input, lossUs: 0, nowUs: 0);

        Assert.Equal(isSecond, _driver.FilterOf(Vdc2Id) == 1);
    }

    [Theory]
    [InlineData(220_000, true)]
    [InlineData(220_001, false)]
    [InlineData(350_001, true)]
    public void A_gyro_is_shut_out_when_two_speeds_are_lost_unless_it_is_too_late_to_help(long nowUs, bool isHeard)
    {
        CanInput input = Open();
        Hear(input, 0, Resting, Vdc2(0));
        Hear(input, 50_000, Forward);
        input.Read(nowUs);

        Review(input, lossUs: 100_000, nowUs);

        Assert.Equal(isHeard, _driver.Passes(Vdc2Id));
    }

    [Theory]
    [InlineData(2000, false)]
    [InlineData(2001, true)]
    [InlineData(97_999, true)]
    [InlineData(98_000, false)]
    public void One_loss_shuts_a_gyro_out_if_speed_and_gear_come_within_2_ms(long apartUs, bool isHeard)
    {
        const long OlderUs = 1_030_000;
        foreach ((CanFrame older, CanFrame newer) in new[] { (Resting, Forward), (Forward, Resting) })
        {
            CanInput input = Open();
            Hear(input, OlderUs, older, Vdc2(0));
            Hear(input, OlderUs + apartUs, newer);

            Review(input, lossUs: OlderUs + 100_000, nowUs: OlderUs + 140_000);

            Assert.Equal(isHeard, _driver.Passes(Vdc2Id));
        }
    }

    [Fact]
    public void A_gyro_is_not_blamed_for_speeds_that_were_lost_before_it_was_heard()
    {
        CanInput input = Open();
        Hear(input, 0, Forward, Resting);
        Review(input, lossUs: 100_000, nowUs: 240_000);

        Hear(input, 300_000, Forward, Resting, Vdc2(0));
        Review(input, lossUs: 100_000, nowUs: 300_000);

        Assert.True(_driver.Passes(Vdc2Id));
    }

    private static Settings Stored(params (Parameter, double)[] changes)
        => new(new SimulatedBoard(Bench.Parameters(changes)).Storage, new LoopHealth(new AlarmPanel()));

    private static void Review(CanInput input, long lossUs, long nowUs)
    {
        if (input.ReviewFilters(lossUs, nowUs))
        {
            input.Open();
        }
    }

    private CanInput Open(params (Parameter, double)[] changes) => Open(Stored(changes));

    private CanInput Open(Settings settings)
    {
        var input = new CanInput(_driver, originUs: 0, new SentStatuses(), new AlarmPanel());
        input.Configure(settings);
        input.Open();
        return input;
    }

    private void Hear(CanInput input, long nowUs, params CanFrame[] frames)
    {
        foreach (CanFrame frame in frames)
        {
            CanFrame stamped = Frames.Of(frame.Id, frame.Data[..frame.Length]);
            stamped.TimeUs = nowUs;
            _driver.Waiting.Enqueue(stamped);
        }

        input.Read(nowUs);
    }

    /// <summary>Notes its filters but hands over every frame, as a merged filter might.</summary>
    private sealed class Driver : ICanController
    {
        private (int Id, int Mask)[] _filters = [];
        private (int CrystalHz, bool HasInterrupt) _wiring;

        public Queue<CanFrame> Waiting { get; } = new();

        public ICanListener? Listener { get; private set; }

        public (int CrystalHz, bool HasInterrupt, int BitRate) Opening { get; private set; }

        public int MaxFilters { get; set; } = 6;

        public int Outages => 0;

        public int Withdrawals => 0;

        public bool IsBusOff { get; set; }

        public int Overflows => 0;

        public int FilterOf(int id) => Array.FindIndex(_filters, filter => (id & filter.Mask) == filter.Id);

        public bool Passes(int id) => FilterOf(id) >= 0;

        public void SetWiring(int crystalHz, bool interruptIsWired) => _wiring = (crystalHz, interruptIsWired);

        public void SetListener(ICanListener listener) => Listener = listener;

        public void Open(int bitRate, int[] ids, int[] masks)
        {
            Opening = (_wiring.CrystalHz, _wiring.HasInterrupt, bitRate);
            _filters = [.. ids.Zip(masks)];
        }

        public CanFrame? Receive() => Waiting.TryDequeue(out CanFrame? frame) ? frame : null;

        public void Poll() => throw new NotSupportedException();

        public bool TrySend(CanFrame frame) => throw new NotSupportedException();

        public int TrySend(CanFrame[] frames, int count, bool isUrgent) => throw new NotSupportedException();
    }
}
