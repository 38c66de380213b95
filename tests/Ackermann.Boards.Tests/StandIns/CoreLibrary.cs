// What the drivers use of nanoFramework's mscorlib, where .NET lacks it or would really wait.
namespace System
{
    internal readonly ref struct SpanByte
    {
        private readonly byte[] _array;

        public SpanByte(byte[] array) => _array = array;

        public int Length => _array.Length;

        public static implicit operator SpanByte(byte[] array) => new(array);

        public byte[] ToArray() => (byte[])_array.Clone();

        public void CopyTo(SpanByte destination) => _array.CopyTo(destination._array, 0);
    }
}

namespace Ackermann.Hal.Drivers
{
    internal static class Thread
    {
        public static void Sleep(int millisecondsTimeout) => StandIns.Native.Current.Sleep(millisecondsTimeout);
    }
}
