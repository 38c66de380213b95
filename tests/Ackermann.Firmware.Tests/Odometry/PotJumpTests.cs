using static Ackermann.Firmware.Tests.GyroRig;

namespace Ackermann.Firmware.Tests;

/// <summary>A pot that jumps has slipped or was struck. The gyro must tell which before any gain is learnt.</summary>
public class PotJumpTests
{
    [Theory]
    [InlineData(2, 0.6, 3)]
    [InlineData(2, 0.6, -3)]
    [InlineData(-2, -0.6, 3)]
    [InlineData(-2, 0.6, -5)]
    public void A_slip_before_the_first_turn_is_not_taken_for_a_wrong_gain(double speed, double angle, double degrees)
    {
        GyroRig rig = new GyroRig().Run(5).Steer(angle);
        rig.PotSlip = degrees * Degree;

        rig.Run(1).Reach(speed);

        Assert.InRange(rig.Reckoner.Distance + rig.MetresToDoubt(), 8, 10);
        Assert.Equal(PoseDoubt.HeadingConflict, rig.Run(60).Reckoner.Doubt);
        Assert.Equal(0, rig.Learnt(ErrorFilter.Gain));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(-3, 0)]
    [InlineData(0, 3)]
    public void A_slip_of_either_pot_is_flagged_in_crab_mode(double front, double rear)
    {
        GyroRig rig = new GyroRig().Run(5).Crab(0.5).Reach(2);

        (rig.PotSlip, rig.RearPotSlip) = (front * Degree, rear * Degree);

        Assert.InRange(rig.MetresToDoubt(), 8, 11);
    }

    [Fact]
    public void The_doubt_ends_when_the_pot_slips_back()
    {
        GyroRig rig = new GyroRig().Run(5).Crab(0.5).Reach(2);
        rig.PotSlip = 3 * Degree;
        Assert.Equal(PoseDoubt.HeadingConflict, rig.Run(6).Reckoner.Doubt);

        rig.PotSlip = 0;

        Assert.Equal(PoseDoubt.None, rig.Run(10).Reckoner.Doubt);
    }

    // The gain leaves the pot 0.03, 0.06 or 0.06 rad to the left. Only an error like the blow's can pass for a slip.
    [Theory]
    [InlineData(1.05, 0.05)]
    [InlineData(1.1, -0.06)]
    [InlineData(1.1, 0.15)]
    public void A_kerb_in_the_first_turn_is_no_slip_and_the_gain_is_still_learnt(double gain, double blow)
    {
        GyroRig rig = new GyroRig { PotGain = gain }.Run(5).Steer(0.6).Kerb(blow).Reach(2).Run(20).Weave(40, 0.6);

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
        Assert.Equal((1 / gain) - 1, rig.Learnt(ErrorFilter.Gain), 0.02);
    }

    [Theory]
    [InlineData(-0.15)]
    [InlineData(0.15)]
    public void Kerbs_before_and_after_a_slip_do_not_hide_it(double blow)
    {
        GyroRig rig = new GyroRig().Run(5).Crab(0.4).Reach(2).Kerb(blow).Run(1);
        rig.PotSlip = 3 * Degree;

        Assert.InRange(rig.Run(1.2).Kerb(blow).MetresToDoubt(), 4, 10);
    }

    // At 0.7 m/s this bias looks like 0.045 rad of steering.
    [Fact]
    public void A_bias_that_is_not_yet_known_does_not_make_a_kerb_a_slip()
    {
        GyroRig rig = new GyroRig { Speed = 0.7, Bias = -0.01 }.Run(1.6).Kerb(0.06).Run(40);

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    [Fact]
    public void The_pots_noise_is_known_after_the_first_stretch()
    {
        GyroRig rig = new GyroRig { Angle = 0.6 }.Run(0.6);
        rig.PotSlip = 3 * Degree;

        Assert.InRange(rig.Run(5).Reach(2).MetresToDoubt(), 6, 8);
    }

    [Fact]
    public void The_angle_that_the_wheels_start_at_is_no_jump()
    {
        GyroRig rig = new GyroRig { PotSlip = 0.04, Speed = 4 }.Run(2);

        Assert.InRange(rig.Learnt(ErrorFilter.Offset), -0.035, -0.02);
    }

    [Fact]
    public void A_kerb_is_not_blamed_for_an_error_that_crab_mode_had_before()
    {
        GyroRig rig = new GyroRig { RearPotGain = 0.9 }.Run(5).Crab(0.6).Reach(2).Run(3);

        Assert.Equal(PoseDoubt.None, rig.Kerb(0.06).Run(20).FirstDoubt);
    }

    [Fact]
    public void A_gyro_that_sticks_after_a_kerb_does_not_convict_the_pot()
    {
        GyroRig rig = new GyroRig().Run(5).Steer(0.6).Reach(2).Run(3).Kerb(-0.06);

        rig.IsStuck = true;
        rig.Steer(0).Run(5).IsStuck = false;

        Assert.False(rig.Run(1).Reckoner.Heading.Judge.IsGyroFaulty);
        Assert.Equal(PoseDoubt.None, rig.Run(20).FirstDoubt);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.035)]
    public void Noise_is_no_jump_even_where_the_gain_is_wrong(double span)
    {
        var random = new Random(1);
        var rig = new GyroRig { PotGain = 1.1 };

        rig.Run(25, time =>
        {
            (rig.Angle, rig.Speed) = (Math.Clamp(0.5 * (time - 5), 0, 0.6), Math.Clamp(time - 7, 0, 2));
            rig.PotSlip = span * (random.NextDouble() - 0.5);
        });

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    [Fact]
    public void A_noisy_pot_does_not_stop_the_learning()
    {
        var random = new Random(1);
        GyroRig rig = new GyroRig { PotGain = 0.95 }.Run(5).Reach(2);

        rig.Run(120, time => (rig.Angle, rig.PotSlip) = (0.4 * Math.Sin(time / 2), 0.04 * (random.NextDouble() - 0.5)));

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
        Assert.Equal((1 / 0.95) - 1, rig.Learnt(ErrorFilter.Gain), 0.015);
    }
}
