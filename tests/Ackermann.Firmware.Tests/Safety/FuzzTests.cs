using System.Text;

namespace Ackermann.Firmware.Tests;

/// <summary>Half of the inputs are random, and half are valid ones with a few bytes changed.</summary>
[Trait("Kind", "Long")]
public class FuzzTests
{
    private static readonly int Inputs = Effort.Of(20_000, 1_000_000);

    private readonly Random _random = new(1);

    [Fact]
    public void No_frames_arm_or_steer_unless_they_are_valid_commands()
    {
        int[] ids = [Frames.CommandId, Frames.CommandId, Frames.CorrectionId, Frames.Ccvs1Id, Frames.Etc2Id];
        var bench = new Bench((Parameter.RearSteering, 1));
        int readyTicks = 0;
        for (int input = 0; input < Inputs; input++)
        {
            CanFrame valid = Frames.Command(bench.Counter + 1, _random.NextDouble(), enable: true);
            byte[] data = _random.Next(2) == 0 ? Mutate(valid.Data) : Bytes(_random.Next(9));
            CanFrame frame = Frames.Of(ids[_random.Next(ids.Length)], data[..Math.Min(8, data.Length)]);

            // One in 256 has a right CRC by chance. That is a valid command, if its counter is right too.
            bench.Send(Crc8.OfFrame(frame.Data) == frame.Data[7] ? frame.Corrupt() : frame);
            ExpectStill(bench);

            // Rests bring the controller back to where one valid frame would arm it.
            readyTicks += bench.Status.Refusal == Refusal.None ? 1 : 0;
            bench.Tick(input % 4 == 0 ? 6 : 0);
        }

        Assert.InRange(readyTicks, Inputs / 10, Inputs);
    }

    [Fact]
    public void No_console_lines_throw_arm_or_steer_unless_they_are_a_jog()
    {
        string[] valid =
        [
            "help", "status", "faults", "version", "get wheelbase", "save", "begin", "commit", "abort", "jog stop",
            "jog rear -0.25", "jog 1e-1", "cal front 0.5", "pose reset", "telemetry fast", "set pose_id 0x18FF",
            .. Enum.GetValues<Parameter>().Where(id => (int)id % 5 == 0).Select(ParameterTable.Get)
                .Select(row => FormattableString.Invariant($"set {row.Name} {row.Default}")),
        ];
        Bench bench = Bench.Ready();
        int understood = 0;
        for (int input = 0; input < Inputs; input++)
        {
            byte[] line = _random.Next(2) == 0
                ? Mutate(Encoding.ASCII.GetBytes(valid[_random.Next(valid.Length)]))
                : Bytes(_random.Next(100));
            bench.Board.Serial.Deliver([.. line, (byte)'\n']);
            string[] answers = bench.Tick(4).TakeLines();
            understood += answers.Count(answer => answer.StartsWith("ok", StringComparison.Ordinal));

            // Only a jog is answered with a bare number.
            bool isJog = answers.Any(answer => answer.Split(' ') is ["ok", [>= '-' and <= '9', ..]]);
            bench = isJog || input % 500 == 0 ? Bench.Ready() : bench;
            ExpectStill(bench);
        }

        Assert.InRange(understood, Inputs / 200, Inputs);
    }

    [Fact]
    public void No_stored_bytes_load_unless_they_are_a_consistent_set_and_none_make_a_tick_throw()
    {
        var image = new ParameterImage();
        byte[] valid = image.Bytes[..image.Encode(Bench.Parameters((Parameter.RearSteering, 1)), 1)];
        var storage = new SimulatedStorage();
        var store = new ParameterStore(storage);
        int loads = 0;
        for (int input = 0; input < Inputs; input++)
        {
            // A fresh CRC lets some of the damage through to the checks of range and consistency.
            bool isSealed = input % 4 == 1;
            byte[] slot = [.. input % 2 == 0 ? Bytes(valid.Length) : Mutate(valid), .. new byte[64]];
            (isSealed ? Images.Seal(slot, ParameterTable.Size) : slot).CopyTo(storage.Slot(0));

            var loaded = new ParameterSet();
            if (store.Load(loaded) == LoadResult.Loaded)
            {
                Assert.True(isSealed || slot.AsSpan().StartsWith(valid));
                ExpectStill(new Bench(new SimulatedBoard(loaded)) { Speed = 1, Enable = true }.Tick(6));
                loads++;
            }
        }

        Assert.InRange(loads, Inputs / 200, Inputs / 4);
    }

    private static void ExpectStill(Bench bench)
    {
        Assert.Null(bench.Loop.Controller.Health.LastException);
        Assert.Equal(ControllerState.Disarmed, bench.Status.State);
        Assert.Equal((null, null), (bench.Board.Front.PulseUs, bench.Board.Rear.PulseUs));
        Assert.True(double.IsFinite(bench.Status.Pose.X + bench.Status.Pose.Y + bench.Status.Pose.Heading));
    }

    private byte[] Bytes(int count)
    {
        byte[] bytes = new byte[count];
        _random.NextBytes(bytes);
        return bytes;
    }

    private byte[] Mutate(byte[] valid)
    {
        List<byte> bytes = [.. valid];
        for (int changes = _random.Next(1, 4); changes > 0; changes--)
        {
            int at = _random.Next(bytes.Count);
            switch (_random.Next(5))
            {
                case 0: bytes.RemoveAt(at); break;
                case 1: bytes.Insert(at, bytes[_random.Next(bytes.Count)]); break;
                case 2: bytes[at] = (byte)_random.Next(256); break;
                default: bytes[at] ^= (byte)(1 << _random.Next(8)); break;
            }
        }

        return [.. bytes];
    }
}
