namespace Ackermann.Firmware.Tests;

public class FaultStateTests
{
    [Fact]
    public void A_fault_holds_the_angle_and_tells_the_bus_in_the_same_tick()
    {
        Bench bench = Bench.Armed().Steer(0.4636).Reach(1);
        bench.Age(120_000, () => bench.SendsCommands = false);

        StatusFrame status = bench.StatusOnBus;
        Assert.Equal((ControllerState.Fault, Fault.CommandTimeout), (status.State, status.Fault));
        Assert.True(status.StopRequested);
        Assert.Equal(0.4636, bench.Reach(0).Tick(100).Status.CommandedAngle, 9);
        Assert.Equal(1250, bench.Board.Front.PulseUs);
    }

    [Fact]
    public void A_fault_stops_wheels_that_were_on_their_way()
    {
        Bench bench = Bench.Armed();
        bench.Angle = 0.8;
        bench.Tick(10).Speed = 5;

        Assert.Equal(0.1, bench.Tick(20).ExpectFault(Fault.SpeedJump).Status.CommandedAngle, 9);
    }

    [Fact]
    public void The_first_cause_stays_latched_with_its_time()
    {
        Bench bench = Bench.Armed();
        bench.FrontRaw = 0;
        long timeUs = bench.Tick(4).Board.Clock.NowUs;
        bench.SendsCommands = false;
        bench.Tick(10).Board.Front.Failure = new IOException();

        Assert.Equal(timeUs, bench.Tick().ExpectFault(Fault.PotOpen).Status.FaultTimeUs);
    }

    [Theory]
    [InlineData(true, true, true)]
    [InlineData(false, true, true)]
    [InlineData(true, false, true)]
    [InlineData(true, true, false)]
    public void A_fault_clears_only_at_standstill_with_its_cause_gone_and_enable_low(bool stops, bool mends, bool drops)
    {
        Bench bench = Bench.Armed().Reach(1);
        bench.FrontRaw = 0;
        bench.Tick(4).ExpectFault(Fault.PotOpen);
        (bench.FrontRaw, bench.Enable) = (mends ? null : 0, !drops);
        bench.Reach(stops ? 0 : 1).Tick(50);

        if (stops && mends && drops)
        {
            Assert.Equal((false, 0), (bench.Status.StopRequested, bench.Status.FaultTimeUs));
            bench.ExpectRefusal(Refusal.None).Arm();
        }
        else
        {
            bench.ExpectFault(Fault.PotOpen);
        }
    }

    [Fact]
    public void An_old_standstill_does_not_clear_a_fault()
    {
        Bench bench = Bench.Armed();
        bench.FrontRaw = 0;
        bench.Tick(4).SendsSpeed = false;
        bench.Tick(20);
        (bench.FrontRaw, bench.Enable) = (null, false);

        bench.Tick(50).ExpectFault(Fault.PotOpen);
    }

    [Fact]
    public void An_old_command_never_comes_back_to_life()
    {
        Bench bench = Bench.Armed();
        bench.Angle = 0.8;
        bench.Age(120_000, () => bench.SendsCommands = false);
        double held = bench.Status.CommandedAngle;

        (bench.SendsCommands, bench.Mode) = (true, SteeringMode.Crab);
        Assert.Equal(held, bench.Tick(50).ExpectFault(Fault.CommandTimeout).Status.CommandedAngle);

        bench.Enable = false;
        Assert.Equal(held, bench.Tick(50).ExpectRefusal(Refusal.None).Status.CommandedAngle);

        bench.Angle = 0;
        Assert.Equal(held - 0.01, bench.Arm().Tick().Status.CommandedAngle, 9);
    }

    [Fact]
    public void An_edge_of_enable_during_a_fault_is_forgotten()
    {
        Bench bench = Bench.Armed();
        (bench.FrontRaw, bench.Mode) = (0, SteeringMode.Crab);
        bench.Tick(4).Enable = false;
        bench.Tick().Enable = true;
        bench.Tick().FrontRaw = null;

        Assert.Equal(Refusal.None, bench.Tick(50).ExpectFault(Fault.PotOpen).Status.Refusal);
    }

    [Fact]
    public void Bus_off_trips_at_once_and_leaves_the_stop_to_the_watchdog()
    {
        Bench bench = Bench.Armed();
        long toggles = bench.Board.Heartbeat.Toggles;
        bench.Board.Can.IsBusOff = true;

        bench.Tick().ExpectFault(Fault.BusOff).Tick(10);
        Assert.Equal(toggles, bench.Board.Heartbeat.Toggles);

        (bench.Board.Can.IsBusOff, bench.Enable) = (false, false);
        bench.Tick(5).ExpectRefusal(Refusal.None);
    }

    [Fact]
    public void A_sender_that_leaves_the_speed_out_of_every_other_frame_still_shows_standstill()
    {
        Bench bench = Bench.Armed();
        bench.Enable = false;
        for (int i = 0; i < 10; i++)
        {
            bench.Tick().SendsSpeed = false;
            Assert.False(bench.Send(Frames.Ccvs1(0xFFFF)).Status.StopRequested);
            bench.SendsSpeed = true;
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_tug_whose_servo_holds_is_stopped_as_soon_as_its_speed_is_known_to_be_missing(bool isBusOff)
    {
        Bench bench = Bench.Armed();
        bench.Enable = false;
        Assert.False(bench.Tick(2).Status.StopRequested);

        (bench.SendsSpeed, bench.Board.Can.IsBusOff) = (false, isBusOff);

        Assert.Equal(isBusOff, bench.Send(Frames.Ccvs1(0xFFFF)).Status.StopRequested);
        Assert.True(bench.Send(Frames.Ccvs1(0xFFFF)).Status.StopRequested);
    }

    [Fact]
    public void The_console_lists_the_last_eight_faults_newest_first()
    {
        Bench bench = Bench.Ready();
        for (int i = 0; i < 9; i++)
        {
            bench.Arm().FrontRaw = i == 8 ? 4095 : 0;
            bench.Tick(4);
            (bench.FrontRaw, bench.Enable) = (null, false);
            bench.Tick(15);
        }

        string[] lines = bench.Ask("faults").Split('\n');
        Assert.Equal("3.36 s pot-short the front pot reads as a short circuit", lines[0]);
        Assert.Equal(["0.56 s pot-open the front pot reads as an open circuit", "ok 8 faults"], lines[7..]);
    }
}
