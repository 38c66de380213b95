using System.Numerics;
using Xunit.Abstractions;
using static Ackermann.Firmware.Tests.GyroRig;

namespace Ackermann.Firmware.Tests;

/// <summary>The heading from a gyro and the steering together.</summary>
public class FusionTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(0, 4)]
    [InlineData(0, -4)]
    [InlineData(-7_000_000_000, 4)]
    [InlineData(1_790_000_000_000_000, 4)]
    public void After_a_standstill_the_gyro_carries_the_heading_wherever_the_clock_starts(long originUs, double speed)
    {
        GyroRig rig = new GyroRig { NowUs = originUs, PotSlip = Degree }.Run(5);
        Assert.Equal(0.005, rig.Learnt(ErrorFilter.Bias), 0.0003);

        rig.Reach(speed).Weave(60);

        Assert.InRange(Math.Abs(rig.ErrorWithoutGyro), 1, 2);
        Assert.Equal(0, rig.Error, 0.02);
        Assert.Equal((GyroState.Good, PoseDoubt.None), (rig.Reckoner.Gyro, rig.FirstDoubt));
    }

    [Fact]
    public void The_steerings_offset_and_gain_are_learnt()
    {
        GyroRig rig = new GyroRig { PotSlip = 0.01, PotGain = 0.9 }.Run(5).Reach(2).Weave(60).Reach(4).Weave(60);

        Assert.Equal(-0.01 / 0.9, rig.Learnt(ErrorFilter.Offset), 0.002);
        Assert.Equal((1 / 0.9) - 1, rig.Learnt(ErrorFilter.Gain), 0.015);
        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    // The pot moves through the play, and the wheels do not, as if the gain were zero.
    [Theory]
    [InlineData(0.004)]
    [InlineData(0.01)]
    public void Play_in_the_linkage_on_a_long_straight_is_not_learnt_as_gain(double play)
    {
        GyroRig rig = new GyroRig().Run(5).Reach(4);

        rig.Run(60, time =>
        {
            double pot = 0.02 * Math.Sin(time);
            rig.Angle = Math.Clamp(rig.Angle, pot - play, pot + play);
            rig.PotSlip = pot - rig.Angle;
        });

        Assert.Equal(0, rig.Learnt(ErrorFilter.Gain), 0.02);
        Assert.Equal(PoseDoubt.None, rig.Reach(2).Steer(0.6).Run(20).FirstDoubt);
    }

    [Fact]
    public void Under_way_a_change_of_speed_tells_the_bias_from_the_offset()
    {
        GyroRig rig = new GyroRig { Speed = 6, PotSlip = 0.01 }.Run(20);
        Assert.False(rig.Reckoner.Heading.Errors.IsBiasKnown);

        rig.Reach(1).Run(10).Reach(6);

        Assert.True(rig.Reckoner.Heading.Errors.IsBiasKnown);
        Assert.Equal(0.005, rig.Learnt(ErrorFilter.Bias), 0.0005);
        Assert.Equal(-0.01, rig.Learnt(ErrorFilter.Offset), 0.001);
    }

    [Theory]
    [InlineData(0.005, 0, 5)]
    [InlineData(-0.02, 0, 2)]
    [InlineData(0.005, 0.002, 5)]
    [InlineData(0.005, -0.002, 5)]
    [InlineData(0.01, Degree, -5)]
    public void Started_at_a_steady_speed_it_is_no_worse_than_without_the_gyro(double bias, double slip, double speed)
    {
        GyroRig rig = new GyroRig { Speed = speed, Bias = bias, PotSlip = slip }.Weave(120, 0.05);

        Assert.InRange(Math.Abs(rig.Error), 0, Math.Abs(rig.ErrorWithoutGyro) + 1e-9);
        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void With_no_gyro_heard_or_wanted_the_heading_is_the_steerings(bool isSilent, int source)
    {
        var rig = new GyroRig((Parameter.YawRateSource, source)) { IsSilent = isSilent, PotSlip = 0.1 };

        rig.Run(5).Reach(3).Weave(20);

        Assert.Equal((rig.ErrorWithoutGyro, GyroState.None), (rig.Error, rig.Reckoner.Gyro));
        Assert.Equal(PoseDoubt.None, rig.FirstDoubt);
    }

    [Fact]
    public void The_stated_bias_scale_and_delay_are_applied()
    {
        var rig = new GyroRig(
            (Parameter.GyroBias, 0.005), (Parameter.GyroBiasDoubt, 0), (Parameter.GyroScale, 1.25),
            (Parameter.GyroDelay, 0.1))
        { GyroGain = 0.8, Noise = 0, Speed = 3 };

        rig.Run(1).Steer(0.3).Run(5);

        // This gyro does not lag, so the estimate is ahead by the delay.
        Assert.Equal(0.1 * 3 * Math.Tan(0.3) / Wheelbase, rig.Error, 0.002);
    }

    [Theory]
    [InlineData(0, 0.02)]
    [InlineData(0.5, 0.02)]
    [InlineData(0.5, -0.09)]
    public void Nothing_that_the_gyro_reads_turns_a_parked_tug(double angle, double jump)
    {
        GyroRig rig = new GyroRig((Parameter.SpeedFloor, 0.56)) { Floor = 0.56 }.Run(5).Reach(2).Steer(angle);
        double heading = rig.Reach(0).Run(2).Reckoner.Pose.Heading;

        rig.Bias += jump;

        Assert.Equal(heading, rig.Run(120).Reckoner.Pose.Heading);
    }

    [Fact]
    public void The_turn_below_the_speed_floor_counts_as_the_tug_stops_and_moves_off()
    {
        GyroRig rig = new GyroRig { Floor = 0.56 }.Run(5).Steer(0.7);

        Enumerable.Range(0, 5).ToList().ForEach(_ => rig.Reach(1.5).Reach(0).Run(3.1));

        Assert.InRange(rig.ErrorWithoutGyro, -0.5, -0.35);
        Assert.Equal(0, rig.Error, 0.05);
    }

    [Fact]
    public void A_correction_leaves_no_turn_owed()
    {
        GyroRig rig = new GyroRig { Floor = 0.56 }.Run(5).Steer(0.7).Reach(0.5).Run(3);
        rig.Reckoner.Correct(rig.NowUs, 0, 0, rig.Reckoner.Pose.Heading - rig.Error);

        Assert.Equal(0, rig.Reach(1).Run(2).Error, 0.03);
    }

    [Theory]
    [InlineData(0, 8)]
    [InlineData(5, 25)]
    public void Creeping_round_a_bend_is_not_learnt_as_bias(double parkedSeconds, double seconds)
    {
        GyroRig rig = new GyroRig { Floor = 0.56 }.Run(parkedSeconds);
        (rig.Angle, rig.Speed) = (0.2, 0.3);

        Assert.Equal(parkedSeconds == 0 ? 0 : 0.005, rig.Run(seconds).Learnt(ErrorFilter.Bias), 0.0003);
    }

    [Theory]
    [InlineData(0.03)]
    [InlineData(-0.03)]
    public void Creeping_below_standstill_speed_is_not_learnt_as_bias(double speed)
    {
        GyroRig rig = new GyroRig().Run(5);
        rig.Speed = 0.1;
        rig.Run(1);
        (rig.Angle, rig.Speed) = (0.8, speed);

        Assert.Equal(0.005, rig.Run(10).Learnt(ErrorFilter.Bias), 0.0005);
    }

    [Theory]
    [InlineData(0, 6)]
    [InlineData(0.5, 35)]
    public void A_bias_that_has_changed_is_learnt_again_at_rest(double angle, double seconds)
    {
        GyroRig rig = new GyroRig().Run(5).Steer(angle);
        rig.Bias = 0.015;

        Assert.Equal(0.015, rig.Run(seconds).Learnt(ErrorFilter.Bias), 0.0005);
    }

    [Theory]
    [InlineData(0, 0.005)]
    [InlineData(0.56, 0)]
    public void A_short_stop_with_the_wheels_turned_shows_the_bias_only_if_the_speed_has_no_floor(
        double floor, double bias)
    {
        var rig = new GyroRig { Floor = floor, Speed = 0.7, Angle = 0.4, IsSilent = true };
        rig.Reach(0).IsSilent = false;

        Assert.Equal(bias, rig.Run(5).Learnt(ErrorFilter.Bias), 0.0004);
    }

    [Fact]
    public void One_second_at_rest_shows_the_bias_although_the_speed_came_late()
    {
        var bench = new Bench { SendsSpeed = false };
        bench.Turn(0.005, 5).SendsSpeed = true;
        bench.Turn(0.005, 42).Speed = 0.2;

        Assert.Equal(0.005, bench.Turn(0.005, 10).Status.Learnt.GyroBias, 0.0001);
    }

    [Fact]
    public void The_first_standstill_overrules_another_days_bias()
    {
        var rig = new GyroRig((Parameter.GyroBias, -0.002), (Parameter.GyroBiasDoubt, 0.0005));

        Assert.Equal(0.007, rig.Run(3).Learnt(ErrorFilter.Bias), 0.0004);
    }

    [Theory]
    [InlineData(1, Degree)]
    [InlineData(2, -Degree)]
    [InlineData(3, Degree)]
    [Trait("Kind", "Long")]
    public void An_uncalibrated_tug_stays_within_three_parts_in_a_thousand_after_one_standstill(int seed, double offset)
    {
        TugSimulation fused = Parked(seed, offset, hasGyro: true);

        (double with, double without) = (WindowErrors(fused).Average(), WindowErrors(Parked(seed, offset)).Average());

        output.WriteLine($"{with:0.00}% with the gyro, {without:0.0}% without");
        Assert.InRange(with, 0, 0.3);
        Assert.InRange(without, 5, 15);
        Assert.False(fused.Status.PoseDegraded);
    }

    // A kind tug with the rough one's gyro, after 5 s at rest.
    private static TugSimulation Parked(int seed, double offset, bool hasGyro = false)
    {
        TugTraits rough = TugTraits.Rough;
        var simulation = new TugSimulation(new SimulationOptions
        {
            Seed = seed,
            Truth = new ParameterSet { [Parameter.SteeringOffset] = offset },
            Traits = new TugTraits
            {
                HasGyro = hasGyro,
                GyroBias = rough.GyroBias,
                GyroDrift = rough.GyroDrift,
                GyroScale = rough.GyroScale,
                GyroNoise = rough.GyroNoise,
                GyroStep = rough.GyroStep,
            },
        });
        simulation.Autonomy.Enable = true;
        simulation.Run(5);
        return simulation;
    }

    // Drives 700 m of bends and straights. For each 116 m from a true pose, the mean error in percent of that length.
    private static IEnumerable<double> WindowErrors(TugSimulation simulation)
    {
        List<(Complex Place, double Heading)[]> metres = [];
        (SimulatedTug tug, Kinematics.Pose2D pose) = (simulation.Tug, simulation.Status.Pose);
        for (; tug.Distance < 700; simulation.Step())
        {
            tug.TargetSpeed = 4 + Math.Sin(tug.Distance / 40);
            simulation.Autonomy.Steering = 0.25 * Math.Pow(Math.Sin(tug.Distance / 23), 5);
            if (tug.Distance >= metres.Count)
            {
                metres.Add([(new(tug.X, tug.Y), tug.Heading), (new(pose.X, pose.Y), pose.Heading)]);
            }
        }

        Complex Seen(int from, int to, int which) => (metres[to][which].Place - metres[from][which].Place)
            * Complex.FromPolarCoordinates(1, -metres[from][which].Heading);
        return Enumerable.Range(0, 58).Select(window => 10 * window).Select(from => Enumerable.Range(from, 116)
            .Average(to => (Seen(from, to, 0) - Seen(from, to, 1)).Magnitude) / 116 * 100);
    }
}
