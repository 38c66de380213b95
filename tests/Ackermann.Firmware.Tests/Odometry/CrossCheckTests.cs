using static Ackermann.Firmware.Tests.GyroRig;

namespace Ackermann.Firmware.Tests;

/// <summary>The gyro and the steering as checks on each other.</summary>
public class CrossCheckTests
{
    [Theory]
    [InlineData(5, 0, 3)]
    [InlineData(5, 0, -3)]
    [InlineData(-3, 0, 3)]
    [InlineData(0.7, 0, 3)]
    [InlineData(3, 0.3, 3)]
    [InlineData(2, -0.7, 3)]
    public void A_slip_of_three_degrees_is_flagged_within_15_metres_and_the_gyro_keeps_the_heading(
        double speed, double angle, double degrees)
    {
        GyroRig rig = Warm().Reach(0).Reach(speed).Steer(angle).Run(5);
        double error = rig.Error;

        rig.PotSlip = degrees * Degree;

        Assert.InRange(rig.MetresToDoubt(), 1, 15);
        Assert.Equal(PoseDoubt.HeadingConflict, rig.FirstDoubt);
        Assert.Equal(error, rig.Error, 0.01);
    }

    [Fact]
    public void After_a_slip_even_a_gyro_of_unknown_bias_takes_over()
    {
        GyroRig rig = new GyroRig { Speed = 4 }.Run(10);
        rig.PotSlip = 0.09;

        Assert.InRange(Math.Abs(rig.Run(20).Error), 0, 0.15 * rig.ErrorWithoutGyro);
    }

    [Fact]
    public void A_slip_is_not_learnt_away_and_the_doubt_ends_with_it()
    {
        GyroRig rig = Warm();
        rig.PotSlip = 3 * Degree;
        Assert.Equal(PoseDoubt.HeadingConflict, rig.Run(200).Reckoner.Doubt);

        rig.PotSlip = 0;
        Assert.Equal(PoseDoubt.None, rig.Run(20).Reckoner.Doubt);
    }

    [Theory]
    [InlineData(1.7, PoseDoubt.None)]
    [InlineData(2.3, PoseDoubt.HeadingConflict)]
    public void An_offset_that_comes_slowly_is_learnt_only_up_to_two_degrees(double degrees, PoseDoubt doubt)
    {
        GyroRig rig = Warm();

        rig.Run(200, time => rig.PotSlip = degrees * Degree * time / 200);

        Assert.Equal(doubt, rig.FirstDoubt);
        Assert.InRange(rig.Learnt(ErrorFilter.Offset), -0.035, -0.028);
    }

    [Fact]
    public void A_kerb_that_knocks_the_pot_and_not_the_tug_is_no_slip()
    {
        GyroRig rig = Warm();

        rig.Run(0.32, time => rig.PotSlip = 0.15 * Math.Max(0, 1 - (time / 0.3))).Run(20);

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    [Fact]
    public void Tyres_that_slide_in_a_hard_turn_are_no_slip()
    {
        GyroRig rig = Warm().Reach(6.5);

        rig.Run(10, time => (rig.Angle, rig.PotSlip) = (Math.Min(0.5 * time, 0.6), time > 1.5 ? 0.1 : 0));

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    [Fact]
    public void In_a_turn_the_gyro_shows_a_wrong_direction_of_travel()
    {
        GyroRig rig = Warm().Reach(0).Steer(0.3).Run(2);
        rig.SpeedGain = -1;

        Assert.InRange(rig.Reach(-1).MetresToDoubt(), 0, 2);
        Assert.Equal((PoseDoubt.WrongDirection, GyroState.Good), (rig.FirstDoubt, rig.Run(1).Reckoner.Gyro));
        Assert.Equal(PoseDoubt.None, rig.Reach(0).Run(2).Reckoner.Doubt);
    }

    [Fact]
    public void A_gyro_that_is_upside_down_is_faulty_and_the_steering_takes_over()
    {
        GyroRig rig = new GyroRig { GyroGain = -1 }.Run(5).Steer(0.3).Reach(3);
        double error = rig.Error;

        Assert.Equal(error, rig.Weave(30).Error, 0.02);
        Assert.Equal((PoseDoubt.WrongDirection, GyroState.Faulty), (rig.FirstDoubt, rig.Reckoner.Gyro));
    }

    [Fact]
    public void A_lost_gyro_leaves_the_steering_with_what_was_learnt_and_may_come_back()
    {
        GyroRig rig = new GyroRig { PotSlip = Degree }.Run(5).Reach(4).Weave(30);
        (double error, double plain, rig.IsSilent) = (rig.Error, rig.ErrorWithoutGyro, true);
        Assert.Equal(GyroState.Good, rig.Run(0.24).Reckoner.Gyro);
        Assert.Equal(GyroState.Lost, rig.Run(0.02).Reckoner.Gyro);

        rig.Weave(20).IsSilent = false;

        Assert.InRange(Math.Abs(rig.Error - error), 0, 0.1 * (rig.ErrorWithoutGyro - plain));
        Assert.Equal((GyroState.Good, PoseDoubt.None), (rig.Run(1).Reckoner.Gyro, rig.FirstDoubt));
    }

    // A quiet gyro that holds its value could also be right, beside a pot that has slipped.
    [Theory]
    [InlineData(0.002, PoseDoubt.None)]
    [InlineData(0, PoseDoubt.HeadingConflict)]
    public void A_stuck_gyro_is_named_and_the_turn_that_it_missed_is_made_up(double noise, PoseDoubt doubt)
    {
        GyroRig rig = new GyroRig { Noise = noise }.Run(5).Reach(3).Weave(20).Steer(0).Run(2);
        (double error, rig.IsStuck) = (rig.Error, true);

        rig.Weave(20).Steer(0.3);

        Assert.Equal((GyroState.Faulty, doubt), (rig.Reckoner.Gyro, rig.FirstDoubt));
        Assert.Equal(error, rig.Error, 0.01);
        rig.IsStuck = false;
        Assert.Equal(GyroState.Good, rig.Run(2).Reckoner.Gyro);
    }

    [Fact]
    public void A_gyro_that_sticks_in_a_hard_turn_is_named()
    {
        GyroRig rig = Warm().Reach(6).Steer(0.5).Run(1);
        rig.IsStuck = true;

        Assert.Equal(GyroState.Faulty, rig.Run(1).Steer(0).Run(1).Reckoner.Gyro);
    }

    [Fact]
    public void A_gyro_that_is_stuck_against_the_turn_is_named_and_the_direction_is_not_blamed()
    {
        GyroRig rig = Warm().Reach(1).Steer(0.4).Run(1);
        rig.IsStuck = true;

        rig.Run(0.02, _ => rig.Speed = 0).Steer(-0.4).Run(3, _ => rig.Speed = 1);

        Assert.Equal((GyroState.Faulty, PoseDoubt.None), (rig.Reckoner.Gyro, rig.FirstDoubt));
    }

    [Fact]
    public void A_gyro_that_is_stuck_in_crab_mode_is_named_and_does_not_turn_the_pose()
    {
        GyroRig rig = Warm().Steer(0.3).Run(1);
        (double error, rig.IsStuck) = (rig.Error, true);

        rig.Run(0.6, time => rig.RearAngle = time / 2).Run(10);

        Assert.Equal(GyroState.Faulty, rig.Reckoner.Gyro);
        Assert.Equal(error, rig.Error, 0.02);
    }

    [Theory]
    [InlineData(0.06, PoseDoubt.None)]
    [InlineData(0.15, PoseDoubt.HeadingConflict)]
    public void In_crab_mode_a_slow_slip_must_exceed_what_the_rear_axle_may_get_wrong(double slip, PoseDoubt doubt)
    {
        GyroRig rig = Warm().Crab(0.3);

        Assert.Equal(doubt, rig.Run(10, time => rig.PotSlip = slip * time / 10).Run(10).FirstDoubt);
    }

    [Fact]
    public void The_rear_axles_errors_are_not_learnt_as_the_front_axles()
    {
        GyroRig rig = Warm();
        rig.RearPotGain = 1.1;

        rig.Crab(0.5).Run(20).Crab(-0.5).Run(20);

        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
        Assert.Equal(0, rig.Learnt(ErrorFilter.Gain), 0.005);
    }

    [Theory]
    [InlineData(0.03, GyroState.Good, 0.03)]
    [InlineData(0.04, GyroState.Faulty, 0)]
    public void A_bias_beyond_two_degrees_a_second_is_a_fault(double bias, GyroState state, double learnt)
    {
        GyroRig rig = new GyroRig { Bias = bias }.Run(10);

        Assert.Equal(state, rig.Reckoner.Gyro);
        Assert.Equal(learnt, rig.Learnt(ErrorFilter.Bias), 0.0003);
    }

    [Theory]
    [InlineData(double.NaN, false)]
    [InlineData(double.PositiveInfinity, false)]
    [InlineData(-0.42, false)]
    [InlineData(0.38, true)]
    public void A_yaw_rate_that_no_vehicle_could_reach_in_10_ms_is_refused(double yawRate, bool isTaken)
    {
        GyroRig rig = Warm();

        Assert.Equal(isTaken, rig.Reckoner.MeasureYawRate(rig.NowUs + 10_000, yawRate));
    }

    [Fact]
    public void Neither_a_lost_nor_a_stuck_gyro_stops_the_tug()
    {
        foreach (InjectedFault fault in new[] { InjectedFault.GyroLoss, InjectedFault.GyroStuck })
        {
            TugSimulation simulation = Drive.Start(TugTraits.Rough with { HasGyro = true }, 3);
            simulation.InjectNow(fault);
            simulation.Autonomy.Steering = 0.3;
            simulation.Run(5);

            ControllerStatus status = simulation.Status;
            Assert.Equal(fault == InjectedFault.GyroLoss ? GyroState.Lost : GyroState.Faulty, status.Gyro);
            Assert.Equal((ControllerState.Armed, false), (status.State, status.StopRequested));
        }
    }

    // On a straight at 3 m/s, with the bias and the steering learnt.
    private static GyroRig Warm() => new GyroRig().Run(5).Reach(3).Weave(20).Steer(0).Run(2);
}
