using Ackermann.Boards.Esp32;
using Ackermann.Boards.Stm32F769;
using Ackermann.Firmware;
using Ackermann.Hal;
using Ackermann.StandIns;

namespace Ackermann.SelfCheck
{
    /// <summary>Drives a commissioned tug through each board's own drivers, so that they are interpreted too.</summary>
    internal static class WiredDrive
    {
        public static void OnStm32(Bench bench, bool onChipCan)
        {
            var platform = new PlantPlatform(bench, pwmSteps: 1000, pwmStepUs: 5);
            Native.Current = platform;
            Run(bench, Stm32F769Board.Create(onChipCan), platform);
        }

        public static void OnEsp32(Bench bench)
        {
            var platform = new PlantPlatform(bench, pwmSteps: 10000, pwmStepUs: 0.50048);
            Native.Current = platform;
            Run(bench, Esp32Board.Create(), platform);
        }

        private static void Run(Bench bench, Board board, PlantPlatform platform)
        {
            var slot = new byte[Memory.SlotSize];
            for (int number = 0; number < 2; number++)
            {
                bench.Memory.Read(number, slot);
                board.Storage.Write(number, slot, slot.Length);
            }

            bench.Restart(board);
            bench.Type("get max_lateral_acceleration", "ok max_lateral_acceleration 2.25");
            bench.Arm();
            bench.Pilot.Hold(1, 0.3);
            bench.Run(100);

            // The controller answers an overflow with new filters, under way.
            platform.CanChip.HasOverflowed = true;
            bench.Run(50);
            bench.ExpectState(ControllerState.Armed, Fault.None);
            Expect.Near(0.3, bench.Vehicle.Front.Angle, 0.01, "The wheels' angle");
            Expect.Near(1, bench.Status.Speed, 0.01, "The speed");
            bench.Disarm();
        }
    }
}
