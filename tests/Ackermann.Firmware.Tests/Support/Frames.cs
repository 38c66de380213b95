using Ackermann.Kinematics;

namespace Ackermann.Firmware.Tests;

/// <summary>Frames with the default identifiers.</summary>
internal static class Frames
{
    public const int CommandId = 0x0CFFA0A0 | CanFrame.ExtendedFlag;
    public const int CorrectionId = 0x10FFA1A0 | CanFrame.ExtendedFlag;
    public const int Ccvs1Id = 0x18FEF10B | CanFrame.ExtendedFlag;
    public const int Etc2Id = 0x18F00503 | CanFrame.ExtendedFlag;

    public static CanFrame Of(int id, params byte[] data)
    {
        var frame = new CanFrame { Id = id, Length = data.Length };
        data.CopyTo(frame.Data, 0);
        return frame;
    }

    public static CanFrame Of(int id, string hex) => Of(id, Convert.FromHexString(hex));

    public static CanFrame Command(int counter, double angle = 0, bool enable = true, SteeringMode mode = default)
    {
        var frame = new CanFrame { Id = CommandId };
        CommandFrame.Write(frame, angle, enable, mode, counter);
        return frame;
    }

    public static CanFrame Correction(double x, double y, double heading)
    {
        var frame = new CanFrame { Id = CorrectionId };
        PoseFrame.Write(frame, new Pose2D(x, y, heading));
        return frame;
    }

    public static CanFrame Ccvs1(int raw, int id = Ccvs1Id)
        => Of(id, 0xFF, (byte)raw, (byte)(raw >> 8), 0xFF, 0xFF, 0xFF, 0xFF, 0xFF);

    public static CanFrame Etc2(Gear gear)
        => Of(Etc2Id, 0xFF, 0xFF, 0xFF, (byte)(gear == Gear.Unknown ? 0xFF : 125 + (int)gear), 0xFF, 0xFF, 0xFF, 0xFF);

    public static CanFrame Corrupt(this CanFrame frame)
    {
        frame.Data[7] ^= 1;
        return frame;
    }

    public static StatusFrame ReadStatus(CanFrame frame)
    {
        var status = new StatusFrame();
        Assert.True(status.TryRead(frame));
        return status;
    }
}
