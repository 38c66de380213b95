namespace Ackermann.Firmware.Tests;

public class PotTests
{
    [Theory]
    [InlineData(0, Fault.PotOpen, Fault.RearPotOpen)]
    [InlineData(4095, Fault.PotShort, Fault.RearPotShort)]
    [InlineData(2848, Fault.PotJump, Fault.RearPotJump)]
    public void Bad_samples_hold_the_angle_for_60_ms_and_then_trip(int raw, Fault front, Fault rear)
    {
        foreach (Fault fault in new[] { front, rear })
        {
            Bench bench = Bench.Armed((Parameter.RearSteering, 1)).Steer(0.1);
            (bench.FrontRaw, bench.RearRaw) = fault == front ? (raw, null) : ((int?)null, (int?)raw);
            for (int sample = 1; sample <= 3; sample++)
            {
                bench.Tick().ExpectArmed();
                Assert.Equal((0.1, 0), (Math.Round(bench.Status.MeasuredAngle, 9), bench.Status.MeasuredRearAngle));
            }

            bench.Tick().ExpectFault(fault);
            Assert.Equal(double.NaN, fault == front ? bench.Status.MeasuredAngle : bench.Status.MeasuredRearAngle);
            Assert.Equal(0.1, bench.Status.CommandedAngle, 9);
        }
    }

    [Theory]
    [InlineData(1919, Fault.PotOpen)]
    [InlineData(1920, Fault.None)]
    [InlineData(2176, Fault.None)]
    [InlineData(2177, Fault.PotShort)]
    public void The_electrical_limits_are_good_readings(int raw, Fault fault)
    {
        Bench bench = Bench.Armed(
            (Parameter.PotMin, 1920),
            (Parameter.PotMax, 2176),
            (Parameter.PotRaw1, 1968),
            (Parameter.PotAngle1, -0.05),
            (Parameter.PotRaw3, 2128),
            (Parameter.PotAngle3, 0.05),
            (Parameter.RearPotPoints, 0));
        bench.Tick().FrontRaw = raw;

        bench.Tick(4).ExpectOutcome(fault);
    }

    // The allowance is 0.08 rad and 0.6 rad/s times 20 ms: 147.2 counts.
    [Theory]
    [InlineData(146, true)]
    [InlineData(147, true)]
    [InlineData(148, false)]
    [InlineData(-147, true)]
    [InlineData(-148, false)]
    public void A_change_is_believed_up_to_what_the_servo_can_make(int change, bool isBelieved)
    {
        Bench bench = Bench.Armed();
        bench.FrontRaw = Bench.CentreRaw + change;

        Assert.Equal(isBelieved ? change / Bench.RawPerRadian : 0, bench.Tick().Status.MeasuredAngle, 9);
    }

    // The lock and its margin are 1,561.9 counts.
    [Theory]
    [InlineData(1561, Fault.None)]
    [InlineData(1562, Fault.PotRange)]
    [InlineData(-1561, Fault.None)]
    [InlineData(-1562, Fault.PotRange)]
    public void An_angle_well_past_the_lock_trips(int counts, Fault fault)
    {
        Bench bench = Bench.Armed((Parameter.PotJumpMargin, 0.2)).Steer(Math.Sign(counts));
        bench.FrontRaw = Bench.CentreRaw + counts;

        bench.Tick(4).ExpectOutcome(fault);
    }

    [Theory]
    [InlineData(3, Fault.None)]
    [InlineData(2, Fault.PotOpen)]
    public void A_loose_contact_trips_when_over_a_third_of_its_samples_are_bad(int badEvery, Fault fault)
    {
        Bench bench = Bench.Armed();
        for (int i = 0; i < 100; i++)
        {
            bench.FrontRaw = i % badEvery == 0 ? 0 : null;
            bench.Tick();
        }

        bench.ExpectOutcome(fault);
    }

    [Fact]
    public void A_mended_pot_is_trusted_after_twice_as_many_good_samples()
    {
        Bench bench = new Bench { FrontRaw = 0 }.Tick(20);
        bench.FrontRaw = null;

        bench.Tick(7).ExpectRefusal(Refusal.PotImplausible).Tick().ExpectRefusal(Refusal.None);
    }

    [Theory]
    [InlineData(447, double.NaN)]
    [InlineData(448, -1)]
    public void The_first_sample_may_lie_on_the_lower_limit(int raw, double angle)
    {
        var bench = new Bench((Parameter.PotMin, 448), (Parameter.MaxSteeringAngle, 1)) { FrontRaw = raw };

        Assert.Equal(angle, bench.Tick().Status.MeasuredAngle, 9);
    }

    [Fact]
    public void A_pot_that_was_never_good_has_no_angle()
        => Assert.Equal(double.NaN, new Bench { FrontRaw = 0 }.Tick().Status.MeasuredAngle);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_curve_is_straight_between_its_points_and_beyond_them(int sign)
    {
        (int Raw, double Angle)[] points = [(500, -0.8), (1000, -0.3), (2000, 0), (2500, 0.4), (3500, 0.8)];
        var bench = new Bench(
        [
            (Parameter.PotPoints, 5),
            (Parameter.PotJumpMargin, 3),
            .. points.Select((point, index) => (AxleKeys.Front.PotRaw(index), (double)point.Raw)),
            .. points.Select((point, index) => (AxleKeys.Front.PotAngle(index), sign * point.Angle)),
        ]);

        (int Raw, double Angle)[] between = [(400, -0.9), (3750, 0.9), (750, -0.55), (2250, 0.2), (1500, -0.15)];
        foreach ((int raw, double angle) in between.Concat(points).Concat(between.Reverse()))
        {
            bench.FrontRaw = raw;
            Assert.Equal(sign * angle, bench.Tick().Status.MeasuredAngle, 9);
        }
    }

    [Fact]
    public void A_new_curve_applies_at_once()
    {
        Bench bench = new Bench { FrontRaw = Bench.Raw(0.5) }.Tick(3);
        bench.Ask("set pot_angle_3 0.5");

        Assert.Equal(0.25, bench.Tick().Status.MeasuredAngle, 9);
    }
}
