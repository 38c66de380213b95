using System;
using System.IO;

namespace Ackermann.Hal.Drivers
{
    /// <summary>One file a slot, on the ESP32's littlefs drive, which survives a power cut during a write.</summary>
    internal sealed class FileStorage : IStorage
    {
        public void Read(int slot, byte[] buffer)
        {
            string path = PathOf(slot);
            Array.Clear(buffer, 0, buffer.Length);
            if (File.Exists(path))
            {
                byte[] stored = File.ReadAllBytes(path);
                Array.Copy(stored, buffer, stored.Length < buffer.Length ? stored.Length : buffer.Length);
            }
        }

        public void Write(int slot, byte[] buffer, int count)
        {
            byte[] stored = new byte[count];
            Array.Copy(buffer, stored, count);
            File.WriteAllBytes(PathOf(slot), stored);
        }

        private static string PathOf(int slot) => slot switch
        {
            0 => "I:\\parameters0.bin",
            1 => "I:\\parameters1.bin",
            _ => throw new ArgumentOutOfRangeException(nameof(slot)),
        };
    }
}
