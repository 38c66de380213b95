using System.Text;

namespace Ackermann.Firmware.Tests;

/// <summary>
/// The controller with no noise and no jitter, so that a test can stand exactly on a limit. Every frame is sent in
/// every tick, and the wheels are at the last tick's command.
/// </summary>
internal sealed class Bench
{
    public const int TickUs = ControlLoop.PeriodUs;
    public const int CentreRaw = 2048;
    public const double RawPerRadian = 1600;
    public const double SpeedPerBit = 1 / 256.0 / 3.6;

    private readonly StringBuilder _serial = new();

    public Bench(params (Parameter Name, double Value)[] changes)
        : this(new SimulatedBoard(Parameters(changes)))
    {
    }

    public Bench(SimulatedBoard board)
    {
        Board = board;
        board.Clock.Waiting = Prepare;
        board.Heartbeat.Toggled += () => board.Clock.NowUs += TickCostUs;
        board.Serial.Written += bytes => _serial.Append(Encoding.ASCII.GetString(bytes.Span));
        board.Can.Sent += frame => Sent.Add(Frames.Of(frame.Id, frame.Data[..frame.Length]));
        Loop = new ControlLoop(board.Hal);
    }

    public SimulatedBoard Board { get; }

    public ControlLoop Loop { get; }

    public ControllerStatus Status => Loop.Controller.Status;

    /// <summary>What the controller sent in the last tick.</summary>
    public List<CanFrame> Sent { get; } = [];

    public StatusFrame StatusOnBus => Frames.ReadStatus(Sent[0]);

    public double Angle { get; set; }

    public bool Enable { get; set; }

    public SteeringMode Mode { get; set; }

    /// <summary>The last command's counter.</summary>
    public int Counter { get; set; }

    /// <summary>Metres a second, without a sign.</summary>
    public double Speed { get; set; }

    public Gear Gear { get; set; } = Gear.Forward;

    public bool SendsCommands { get; set; } = true;

    public bool SendsSpeed { get; set; } = true;

    public bool SendsGear { get; set; } = true;

    /// <summary>How long before a tick its frames arrive.</summary>
    public long LeadUs { get; set; }

    public long TickCostUs { get; set; }

    /// <summary>The front pot's reading, if not that of the commanded angle.</summary>
    public int? FrontRaw { get; set; }

    public int? RearRaw { get; set; }

    /// <summary>The defaults, with straight pot curves and actuators that have neither delay nor lag.</summary>
    public static ParameterSet Parameters(params (Parameter Name, double Value)[] changes)
    {
        var parameters = new ParameterSet();
        foreach (AxleKeys axle in new[] { AxleKeys.Front, AxleKeys.Rear })
        {
            parameters[axle.ActuatorDelay] = parameters[axle.ActuatorLag] = 0;
            parameters[axle.PotPoints] = 3;
            for (int point = 0; point < 3; point++)
            {
                parameters[axle.PotAngle(point)] = point - 1;
                parameters[axle.PotRaw(point)] = Raw(point - 1);
            }
        }

        Array.ForEach(changes, change => parameters[change.Name] = change.Value);
        return parameters;
    }

    public static int Raw(double angle) => CentreRaw + (int)Math.Round(angle * RawPerRadian);

    /// <summary>Disarmed at standstill, with nothing refused.</summary>
    public static Bench Ready(params (Parameter, double)[] changes)
        => new Bench(changes).Tick(3).ExpectRefusal(Refusal.None);

    public static Bench Armed(params (Parameter, double)[] changes) => Ready(changes).Arm();

    public Bench Arm()
    {
        Enable = true;
        return Tick().ExpectArmed();
    }

    public Bench Tick(int count = 1)
    {
        for (int i = 0; i < count; i++)
        {
            Sent.Clear();
            Loop.Step();
        }

        return this;
    }

    /// <summary>Gains speed at 1.5 m/s2, as a tug can downhill, or loses it at 4, which is no jump.</summary>
    public Bench Reach(double speed)
    {
        while (Speed != speed)
        {
            Speed = Math.Clamp(speed, Speed - 0.08, Speed + 0.03);
            Tick();
        }

        return Tick();
    }

    /// <summary>Changes the speed at this many m/s2 for this time, and never takes it below zero.</summary>
    public Bench Accelerate(double rate, double seconds)
    {
        for (int tick = 0; tick < Math.Round(seconds * 1e6 / TickUs); tick++)
        {
            Speed = Math.Max(0, Speed + (rate * TickUs / 1e6));
            Tick();
        }

        return this;
    }

    /// <summary>The seconds until something holds, or infinity after a minute.</summary>
    public double Until(Func<ControllerStatus, bool> holds)
    {
        for (int tick = 1; tick <= 3000; tick++)
        {
            if (holds(Tick().Status))
            {
                return tick * TickUs / 1e6;
            }
        }

        return double.PositiveInfinity;
    }

    public Bench Steer(double angle)
    {
        Angle = angle;
        return Tick(200);
    }

    /// <summary>Silences a sender, and runs the tick at which its last frame is exactly this old.</summary>
    public Bench Age(long ageUs, Action silence)
    {
        LeadUs = ageUs % TickUs;
        Tick();
        LeadUs = 0;
        silence();
        return Tick((int)(ageUs / TickUs));
    }

    /// <summary>Runs a tick with these frames ahead of the usual ones.</summary>
    public Bench Send(params CanFrame[] frames)
    {
        Board.Clock.Waiting = dueUs =>
        {
            Board.Clock.NowUs = dueUs - LeadUs;
            Array.ForEach(frames, Board.Can.Deliver);
            Prepare(dueUs);
        };
        Tick();
        Board.Clock.Waiting = Prepare;
        return this;
    }

    /// <summary>The whole lines that the serial port has written since the last call.</summary>
    public string[] TakeLines()
    {
        string[] lines = _serial.ToString().Split("\r\n");
        Assert.Equal("", lines[^1]);
        _serial.Clear();
        return lines[..^1];
    }

    /// <summary>Types a line, and returns the answer without the telemetry between its lines.</summary>
    public string Ask(string line, string ending = "\r\n")
    {
        TakeLines();
        Board.Serial.Deliver(line + ending);
        List<string> answer = [];
        for (int tick = 0; answer is not [.., ['o', 'k', ..] or ['e', 'r', 'r', 'o', 'r', ':', ..]]; tick++)
        {
            Assert.True(tick < 300, $"No answer to {line}.");
            answer.AddRange(Tick().TakeLines().Where(text => text[0] != '$'));
        }

        return string.Join('\n', answer);
    }

    public Bench ExpectArmed() => Expect(ControllerState.Armed, Fault.None, stop: false);

    public Bench ExpectFault(Fault fault) => Expect(ControllerState.Fault, fault, stop: true);

    /// <summary>Armed for <see cref="Fault.None"/>, and otherwise in that fault.</summary>
    public Bench ExpectOutcome(Fault fault) => fault == Fault.None ? ExpectArmed() : ExpectFault(fault);

    public Bench ExpectRefusal(Refusal refusal)
    {
        Assert.Equal((ControllerState.Disarmed, Fault.None, refusal), (Status.State, Status.Fault, Status.Refusal));
        return this;
    }

    private Bench Expect(ControllerState state, Fault fault, bool stop)
    {
        Assert.Equal((state, fault, stop), (Status.State, Status.Fault, Status.StopRequested));
        return this;
    }

    private void Prepare(long dueUs)
    {
        Board.Clock.NowUs = dueUs - LeadUs;
        Board.Front.PotRaw = FrontRaw ?? Raw(double.IsNaN(Status.CommandedAngle) ? 0 : Status.CommandedAngle);
        Board.Rear.PotRaw = RearRaw ?? Raw(double.IsNaN(Status.CommandedRearAngle) ? 0 : Status.CommandedRearAngle);
        if (SendsCommands)
        {
            Board.Can.Deliver(Frames.Command(++Counter, Angle, Enable, Mode));
        }

        if (SendsGear)
        {
            Board.Can.Deliver(Frames.Etc2(Gear));
        }

        if (SendsSpeed)
        {
            Board.Can.Deliver(Frames.Ccvs1((int)Math.Round(Speed / SpeedPerBit)));
        }
    }
}
