using Ackermann.Firmware;
using Ackermann.Hal;

namespace Ackermann.SelfCheck
{
    /// <summary>
    /// Feeds random input to the parsers and decoders of a disarmed board. Their shifts and sign extensions are where
    /// the interpreter's integers are most likely to differ.
    /// </summary>
    internal static class Noise
    {
        public static void OnTheConsole(Bench bench)
        {
            bench.Disarm();
            bench.Type("begin");
            foreach (string number in new[]
            {
                "-0", "999.9999999999999", "-1e-7", "1.5E+2", "1e-320", "1e999", "0x1F", "0xFFFFFFFFFFFFFFFFF", "-.5",
                "123456789012345678901234567890", "0.000000000000000000000123", "1e-99999999999", "1.2.3", "-", "inf",
            })
            {
                bench.Ask("set speed_offset " + number);
            }

            var junk = new char[70];
            for (int line = 0; line < 40; line++)
            {
                for (int i = 0; i < junk.Length; i++)
                {
                    junk[i] = (char)(' ' + bench.Dice.Below(95));
                }

                bench.Type("x" + new string(junk, 0, bench.Dice.Below(junk.Length)), "error:");
                bench.Type("set speed_offset " + (bench.Dice.Below(2000000000) - 1000000000).ToString() + "e-6");
            }

            bench.Type("abort");
        }

        /// <summary>Random frames under each of several speed signals, the widest and the signed among them.</summary>
        public static void OnTheBus(Bench bench)
        {
            bench.Vehicle.IsSilent = true;
            Decode(bench, "speed_factor 0.001");
            Decode(bench, "speed_length 32", "speed_factor 1e-9");
            Decode(bench, "speed_length 32", "speed_factor 1e-9", "speed_start_bit 29", "speed_signed 1");
            Decode(bench, "speed_length 32", "speed_factor 1e-9", "speed_big_endian 1", "speed_signed 1");
            Decode(bench, "speed_length 13", "speed_big_endian 1", "speed_mux_length 1", "speed_mux_start_bit 55");
            bench.Vehicle.IsSilent = false;
            bench.Restart();
        }

        private static void Decode(Bench bench, params string[] settings)
        {
            bench.Restart();
            bench.Type("begin");
            bench.Type("set speed_frame 2");
            bench.Type("set direction_source 1");
            bench.Type("set speed_offset -2");
            bench.Type("set speed_jump_margin 100");
            foreach (string setting in settings)
            {
                bench.Type("set " + setting);
            }

            bench.Type("commit");

            int[] ids = { Vehicle.SpeedId, Vehicle.SpeedId, Pilot.CommandId, Pilot.CorrectionId };
            var frame = new CanFrame();
            for (int burst = 0; burst < 30; burst++)
            {
                for (int left = bench.Dice.Below(20); left > 0; left--)
                {
                    Scramble(frame, bench.Dice);
                    bench.Bus.Post(ids[bench.Dice.Below(ids.Length)], frame);
                }

                bench.Run(2);
                bench.Digest.Add(bench.Status.MeasuredSpeed);
            }

            Expect.That(bench.Status.Distance > 0, "the speed signal is decoded");
            Expect.That(bench.Status.Fault != Fault.Exception, "no frame makes the controller throw");
        }

        private static void Scramble(CanFrame frame, Dice dice)
        {
            frame.Length = dice.Below(10) == 0 ? dice.Below(8) : 8;
            for (int i = 0; i < frame.Data.Length; i++)
            {
                frame.Data[i] = (byte)dice.Below(256);
            }
        }
    }
}
