namespace Ackermann.Firmware.Tests;

/// <summary>Ways in which a wrong pose could go out as healthy, each with only the plain frames in use.</summary>
public class FalsePoseTests
{
    [Theory]
    [InlineData(Gear.Forward)]
    [InlineData(Gear.Reverse)]
    internal void After_a_restart_under_way_no_pose_goes_out_as_healthy(Gear gear)
    {
        var bench = new Bench { Speed = 5, Gear = gear };

        Assert.All(Enumerable.Range(0, 100), _ => Assert.True(bench.Tick().StatusOnBus.PoseDegraded));
        bench.Reach(0).Tick(500).ExpectDoubt(PoseDoubt.Restart);
    }

    [Fact]
    public void A_correction_of_all_ones_is_no_pose()
    {
        Bench bench = Cruising(5).Tick(900);
        double x = bench.Status.Pose.X;

        bench.Send(Frames.Of(Frames.CorrectionId, "FFFFFFFFFFFFFFFF")).Tick(99).ExpectDoubt(PoseDoubt.None);

        Assert.Equal(x + 10, bench.Status.Pose.X, 2);
    }

    [Fact]
    public void No_wrong_bit_of_a_correction_moves_the_pose_beyond_the_tolerance()
    {
        Assert.All(Enumerable.Range(0, 64), bit =>
        {
            Bench bench = Cruising(3).Nudge(0);
            double x = bench.Status.Pose.X + 0.06;
            CanFrame frame = Frames.Correction(x, 0, 0);
            frame.Data[bit / 8] ^= (byte)(1 << (bit % 8));

            bench.Send(frame);

            Assert.InRange(double.Hypot(bench.Status.Pose.X - x, bench.Status.Pose.Y), 0, 1.03);
            Assert.InRange(bench.Status.Pose.Heading, -0.1, 0.1);
        });
    }

    [Theory]
    [InlineData(0, 0.01)]
    [InlineData(0.01, 1.5)]
    public void A_frozen_localiser_neither_holds_the_pose_back_nor_fetches_it_back_at_rest(double noise, double most)
    {
        Bench bench = Cruising(3).Nudge(0);
        (double x, int count) = (bench.Status.Pose.X + 0.06, 0);
        void Repeat(int times) => Array.ForEach(new int[times], _ => bench.Correct(x + (noise * (count++ % 2))));

        Repeat(100);
        Assert.InRange(bench.Status.Distance - bench.Status.Pose.X, -0.01, most);
        bench.ExpectDoubt(PoseDoubt.FixDisagrees);

        for (; bench.Speed > 0; bench.Speed = Math.Max(0, bench.Speed - 0.1))
        {
            Repeat(1);
        }

        Repeat(100);
        Assert.InRange(bench.Status.Distance - bench.Status.Pose.X, -0.01, most);
        bench.ExpectDoubt(PoseDoubt.FixDisagrees);
    }

    [Fact]
    public void A_lone_far_correction_does_not_clear_the_flag()
    {
        Bench bench = Cruising(2).Nudge(0);
        bench.FrontRaw = 0;
        bench.Tick(20).FrontRaw = null;

        bench.Tick(20).Correct(4194).Tick(100).ExpectDoubt(PoseDoubt.FixUnconfirmed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(Math.PI / 2)]
    [InlineData(Math.PI)]
    [InlineData(-Math.PI / 2)]
    public void A_true_correction_beyond_the_frames_range_leaves_the_pose_there(double heading)
    {
        (double sin, double cos) = Math.SinCos(heading);
        Bench bench = Bench.Ready().Correct(8380 * cos, 8380 * sin, heading);
        bench.Reach(2).Tick(500);
        double way = 8380 + bench.Status.Distance + 0.2;

        bench.Nudge(0.3 * cos, 0.3 * sin).ExpectDoubt(PoseDoubt.None);

        Assert.InRange(way, 8390, 8410);
        Assert.Equal(way + 0.3, (bench.Status.Pose.X * cos) + (bench.Status.Pose.Y * sin), 0.01);
    }

    [Theory]
    [InlineData(Gear.Forward, 150)]
    [InlineData(Gear.Forward, 4)]
    [InlineData(Gear.Reverse, 4)]
    [InlineData(Gear.Forward, 2)]
    internal void Wheel_spin_of_3_metres_a_second_is_flagged_for_good(Gear gear, double rate)
    {
        Bench bench = Cruising(2, gear);

        Ramp(bench, 5, rate).Tick(50).ExpectDoubt(PoseDoubt.WheelSlip);

        Ramp(bench, 2, 1).Tick(200).ExpectDoubt(PoseDoubt.WheelSlip);
    }

    // At 4 m/s2 the wheels gain 2.4 m/s on the fastest tug in each second. From rest, the floor hides the first 0.6.
    [Theory]
    [InlineData(Gear.Forward, 2, 0.64, PoseDoubt.None)]
    [InlineData(Gear.Forward, 2, 0.72, PoseDoubt.WheelSlip)]
    [InlineData(Gear.Reverse, 2, 0.72, PoseDoubt.WheelSlip)]
    [InlineData(Gear.Forward, 0, 1.2, PoseDoubt.None)]
    [InlineData(Gear.Reverse, 0, 1.36, PoseDoubt.WheelSlip)]
    internal void Wheels_that_outrun_the_fastest_tug_by_a_third_of_a_metre_a_second_spin(
        Gear gear, double speed, double spin, PoseDoubt doubt)
        => Ramp(Cruising(speed, gear), speed + spin, 4).Tick(100).ExpectDoubt(doubt);

    // The last is a signal that counts in miles an hour.
    [Theory]
    [InlineData(2.45, 2)]
    [InlineData(1.6, 2)]
    [InlineData(2.447, 2.447)]
    public void A_step_that_is_smaller_than_a_jump_is_no_spin(double first, double then)
    {
        Bench bench = Cruising(2);
        bench.Speed = first;
        bench.Tick().Speed = then;

        bench.Tick(50).ExpectDoubt(PoseDoubt.None);
    }

    [Theory]
    [InlineData(Gear.Forward)]
    [InlineData(Gear.Reverse)]
    internal void A_speed_within_standstill_speed_does_not_move_a_parked_pose(Gear gear)
    {
        var bench = new Bench((Parameter.StandstillSpeed, 0.1)) { Speed = 0.31 / 3.6, Gear = gear };
        Assert.Equal(0, bench.Tick(500).Status.Pose.X);

        double x = Ramp(Ramp(bench, 1, 1), 0.31 / 3.6, 1).Tick(25).Status.Pose.X;

        Assert.Equal(x, bench.Tick(30_000).ExpectDoubt(PoseDoubt.None).Status.Pose.X, 0.002);
    }

    private static Bench Cruising(double speed, Gear gear = Gear.Forward)
        => Ramp(new Bench { Gear = gear }.Tick(20), speed, 1).Tick(5).ExpectDoubt(PoseDoubt.None);

    private static Bench Ramp(Bench bench, double speed, double rate)
    {
        while (Math.Abs(bench.Speed - speed) > 1e-9)
        {
            bench.Speed += Math.Clamp(speed - bench.Speed, -rate / 50, rate / 50);
            bench.Tick();
        }

        return bench;
    }
}
