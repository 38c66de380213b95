using Ackermann.Kinematics;

namespace Ackermann.Firmware.Tests;

/// <summary>Which corrections replace the pose, and what doubt they leave.</summary>
public class CorrectionTests
{
    public static TheoryData<long> Origins { get; } = [0, -5_000_000, 3_600_000_000, long.MaxValue - 3_000_000];

    [Fact]
    public void A_first_alignment_is_taken_however_far()
    {
        Bench bench = Bench.Ready().Correct(-5000, 7000, 2).ExpectDoubt(PoseDoubt.None);

        Assert.Equal((-5000, 7000, 2), (bench.Status.Pose.X, bench.Status.Pose.Y, bench.Status.Pose.Heading));
    }

    // Such a localiser may have frozen before the board restarted, and the tug have driven on since.
    [Theory]
    [InlineData(5, false, PoseDoubt.FixUnconfirmed)]
    [InlineData(5, true, PoseDoubt.None)]
    [InlineData(55, false, PoseDoubt.None)]
    public void A_fix_that_has_been_repeated_since_start_up_is_flagged_until_it_changes(
        int startTicks, bool isAlignment, PoseDoubt doubt)
    {
        Bench bench = new Bench().Tick(startTicks);
        int counter = 0;
        Bench Repeat(double x, int times)
        {
            for (int i = 0; i < times; i++)
            {
                bench.Send(PoseBench.Fix(new Pose2D(x, 0, 0), counter++, isAlignment: isAlignment)).Tick(4);
            }

            return bench;
        }

        Assert.Equal(500, Repeat(500, 10).ExpectDoubt(PoseDoubt.None).Status.Pose.X, 3);
        Repeat(500, 1).ExpectDoubt(doubt);
        Repeat(500, 50).ExpectDoubt(doubt).Tick(150);
        Repeat(500, 1).ExpectDoubt(doubt);
        Repeat(500.01, 50).ExpectDoubt(PoseDoubt.None);
    }

    [Fact]
    public void A_signal_that_idles_above_zero_allows_for_creeping_as_a_zero_does()
    {
        Bench bench = Bench.Ready((Parameter.StandstillSpeed, 0.1)).Nudge(0).Reach(0.55);
        for (int i = 0; i < 100; i++)
        {
            // The tug drives at the floor, and only one reading in four shows it.
            bench.Speed = i % 4 == 0 ? 0.55 : 0.09;
            bench.Correct(0.1 + (0.055 * i)).ExpectDoubt(PoseDoubt.None);
        }
    }

    [Fact]
    public void A_first_alignment_under_way_is_flagged_until_a_second_agrees()
    {
        Bench bench = Bench.Ready().Accelerate(1, 3).Correct(500, 500, 1).ExpectDoubt(PoseDoubt.FixUnconfirmed);

        Assert.Equal(500, bench.Status.Pose.X, 0.3);
        bench.Nudge(0.1).ExpectDoubt(PoseDoubt.None);
    }

    [Theory]
    [InlineData(true, PoseDoubt.None)]
    [InlineData(false, PoseDoubt.FixUnconfirmed)]
    public void A_copy_confirms_a_correction_only_for_a_standing_tug(bool stands, PoseDoubt doubt)
    {
        Bench bench = new Bench { Speed = 1 }.Tick(10).Accelerate(stands ? -1 : 0, 2);

        bench.Correct(500).ExpectDoubt(PoseDoubt.FixUnconfirmed).Correct(500).ExpectDoubt(doubt);
    }

    // Under way at 1 m/s, 0.1 m after the last correction.
    [Theory]
    [InlineData(1.005, 0, 0, true)]
    [InlineData(1.015, 0, 0, false)]
    [InlineData(0, -1.005, 0, true)]
    [InlineData(0, -1.015, 0, false)]
    [InlineData(0, 0, 0.1, true)]
    [InlineData(0, 0, -0.101, false)]
    public void A_correction_must_lie_within_the_tolerance(double x, double y, double heading, bool isTaken)
    {
        Bench bench = Aligned(1).Nudge(x, y, heading);

        double moved = Math.Abs(bench.Status.Pose.X - bench.Status.Distance) + Math.Abs(bench.Status.Pose.Y);
        Assert.Equal(isTaken, moved > 0.005);
    }

    [Theory]
    [InlineData(5.9, 5.9)]
    [InlineData(6.1, 0)]
    public void The_tolerance_grows_by_a_tenth_of_the_way(double aside, double y)
        => Assert.Equal(y, Aligned(5).Tick(495).Nudge(0, aside).Status.Pose.Y, 3);

    [Fact]
    public void After_100_metres_a_far_correction_is_taken_and_flagged()
        => Assert.Equal(50, Aligned(5).Tick(1010).Nudge(0, 50).ExpectDoubt(PoseDoubt.FixUnconfirmed).Status.Pose.Y, 3);

    [Fact]
    public void One_outlier_among_good_corrections_is_no_news()
        => Aligned(2).Nudge(0, 40).ExpectDoubt(PoseDoubt.None).Nudge(0).Tick(100).ExpectDoubt(PoseDoubt.None);

    [Fact]
    public void An_outlier_that_nothing_follows_is_flagged_after_a_second()
    {
        Bench bench = Aligned(2).Nudge(0, 40).Tick(44).ExpectDoubt(PoseDoubt.None);

        bench.Tick(9).ExpectDoubt(PoseDoubt.FixDisagrees).Nudge(0).ExpectDoubt(PoseDoubt.None);
    }

    // As after towing, or on a map that is turned against the old one.
    [Theory]
    [InlineData(0, 20)]
    [InlineData(3, 20)]
    [InlineData(1, 31)]
    public void Corrections_that_agree_with_each_other_and_with_the_motion_win(double speed, int refused)
    {
        Bench bench = Aligned(speed);
        void Send(int i) => bench.Correct(100 + (0.001 * i), bench.Status.Distance + (0.02 * speed), Math.PI / 2);

        Enumerable.Range(0, refused - 1).ToList().ForEach(Send);
        Assert.Equal(0, bench.ExpectDoubt(PoseDoubt.FixDisagrees).Status.Pose.Heading);

        Enumerable.Range(refused, 3).ToList().ForEach(Send);
        Assert.Equal(100, bench.ExpectDoubt(PoseDoubt.None).Status.Pose.X, 0.05);
    }

    [Fact]
    public void A_tug_that_rolled_the_other_way_is_put_right_once_it_stands()
    {
        Bench bench = Aligned(1);
        double start = bench.Status.Distance;
        for (int i = 0; i < 100; i++)
        {
            bench.Speed = Math.Clamp(6 - (0.1 * i), 0, 1);
            bench.Correct((2 * start) - bench.Status.Distance, 0.001 * i);
        }

        Assert.Equal((2 * start) - bench.Status.Distance, bench.ExpectDoubt(PoseDoubt.None).Status.Pose.X, 2);
    }

    [Theory]
    [InlineData(10, 0, 120)]
    [InlineData(50, 0, 120)]
    [InlineData(10, 0.01, 0)]
    [InlineData(50, 0.01, 0)]
    [InlineData(50, 0, 0)]
    public void The_last_place_named_again_after_a_silence_never_goes_out_as_healthy(
        double seconds, double noise, int pauseTicks)
    {
        Bench bench = Aligned(3);
        double x = Math.Round(bench.Status.Pose.X + 0.06, 3);
        bench.Correct(x).Accelerate(0, seconds).Accelerate(-1, 4);

        for (int i = 0; i < 40; i++)
        {
            ControllerStatus status = bench.Correct(x + (noise * (i % 2))).Tick(pauseTicks).Status;
            Assert.True(status.PoseDegraded || Math.Abs(status.Pose.X - status.Distance) < 0.01);
        }

        Assert.True(bench.Status.PoseDegraded);
    }

    [Fact]
    public void A_tug_that_is_truly_back_at_the_last_place_is_confirmed_once_it_drives_on()
    {
        Bench bench = Aligned(0).Accelerate(1, 5).Accelerate(0, 20).Accelerate(-1, 6);
        bench.Correct(0.1).Correct(0.11).ExpectDoubt(PoseDoubt.FixUnconfirmed);

        bench.Accelerate(1, 2).Nudge(0).ExpectDoubt(PoseDoubt.None);
    }

    [Fact]
    public void An_alignment_is_taken_at_once_and_may_lie_far_from_the_origin()
    {
        Bench bench = Aligned(0).Send(PoseBench.Fix(new Pose2D(-2e6, 9000, -3), 1, isAlignment: true)).Tick();

        Assert.Equal((-2e6, 9000), (bench.ExpectDoubt(PoseDoubt.None).Status.Pose.X, bench.Status.Pose.Y));
    }

    [Fact]
    public void A_protected_fix_does_not_wrap()
        => Assert.Equal(0, Aligned(0).Send(PoseBench.Fix(new Pose2D(16777.216 + 0.5, 0, 0), 1)).Status.Pose.X);

    [Fact]
    public void After_a_reset_a_localiser_that_repeats_itself_aligns_the_tug_again()
    {
        Bench bench = Bench.Ready().Correct(70).Correct(70);
        Assert.StartsWith("ok", bench.Ask("pose reset"));
        Assert.Equal(0, bench.Status.Pose.X);

        Assert.Equal(70, bench.Correct(70).ExpectDoubt(PoseDoubt.None).Status.Pose.X);
    }

    [Theory]
    [MemberData(nameof(Origins))]
    public void A_plain_correction_holds_for_its_arrival_wherever_the_clock_starts(long originUs)
    {
        Bench bench = Aligned(2, originUs);
        double x = Math.Round(bench.Status.Pose.X + 0.5, 3);
        bench.LeadUs = 15_000;

        Assert.Equal(x + 0.03, bench.Send(Frames.Correction(x, 0, 0)).Status.Pose.X, 4);
    }

    [Theory]
    [MemberData(nameof(Origins))]
    public void A_late_fix_is_brought_up_to_date_through_a_bend_wherever_the_clock_starts(long originUs)
    {
        Bench bench = Aligned(3, originUs);
        Pose2D pose = bench.Status.Pose;
        bench.Angle = 0.4;
        var then = new Pose2D(bench.Tick(3).Status.Pose.X + 0.3, pose.Y - 0.2, pose.Heading);
        bench.Tick(48);
        Bench twin = Aligned(3);
        twin.Angle = 0.4;
        Pose2D expected = twin.Tick(52).Status.Pose;

        bench.Send(PoseBench.Fix(then, 1, age: 0.98));

        Assert.InRange(expected.Heading, 0.15, 0.5);
        Assert.InRange(double.Hypot(pose.X - expected.X - 0.3, pose.Y - expected.Y + 0.2), 0, 0.01);
        Assert.Equal(expected.Heading, pose.Heading, 0.002);
    }

    private static Bench Aligned(double speed, long originUs = 0)
    {
        Bench bench = new Bench(new SimulatedBoard(Bench.Parameters(), originUs)).Tick(20).Arm();
        return bench.Accelerate(1, speed).Tick().Nudge(0).ExpectDoubt(PoseDoubt.None);
    }
}
