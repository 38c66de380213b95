using System;
using Ackermann.StandIns;

namespace nanoFramework.Runtime.Native
{
    internal static class GC
    {
        public static uint Run(bool compactHeap) =>
            compactHeap ? throw new NotSupportedException() : Ackermann.StandIns.Native.Current.Collect();
    }
}

namespace nanoFramework.Hardware.Esp32
{
    internal enum DeviceFunction
    {
        SPI1_MOSI,
        SPI1_MISO,
        SPI1_CLOCK,
        COM2_TX,
        COM2_RX,
        PWM1,
        PWM3,
    }

    internal static class Configuration
    {
        public static void SetPinFunction(int pin, DeviceFunction value) => Native.Current.SetPinFunction(pin, value);
    }

    internal static class HighResTimer
    {
        public static ulong GetCurrent() => Native.Current.HighResolutionUs();
    }
}

// .NET has types with these names. In the drivers' own namespace, the stand-ins are found first.
namespace Ackermann.Hal.Drivers
{
    internal static class Environment
    {
        public static long TickCount64 => Native.Current.UptimeMs();
    }

    internal static class File
    {
        public static bool Exists(string path) => Native.Current.ReadFile(path) != null;

        public static byte[] ReadAllBytes(string path) =>
            Native.Current.ReadFile(path) ?? throw new InvalidOperationException();

        public static void WriteAllBytes(string path, byte[] bytes) => Native.Current.WriteFile(path, bytes);
    }
}
