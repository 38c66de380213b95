using Ackermann.Firmware;

namespace Ackermann.Boards.Stm32F769
{
    internal static class Program
    {
#if ON_CHIP_CAN
        private const bool OnChipCan = true;
#else
        private const bool OnChipCan = false;
#endif

        public static void Main() => new ControlLoop(Stm32F769Board.Create(OnChipCan)).Run();
    }
}
