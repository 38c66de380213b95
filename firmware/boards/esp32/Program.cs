using Ackermann.Firmware;

namespace Ackermann.Boards.Esp32
{
    internal static class Program
    {
        public static void Main() => new ControlLoop(Esp32Board.Create()).Run();
    }
}
