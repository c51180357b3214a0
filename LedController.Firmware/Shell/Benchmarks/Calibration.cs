using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Times a fixed piece of work, whose mix of opcodes, calls and allocations is like a command's, against the simulator's model of an ESP32.</summary>
    public static class Calibration
    {
        /// <summary>What the model charges for one <see cref="Work"/>. A test keeps it true.</summary>
        public const int ModelMicroseconds = 13_270;

        private const int Tries = 5;

        /// <summary>Returns a sentence with the number to give to the simulator's --speed.</summary>
        public static string Compare(IClock clock, IPacer pacer)
        {
            long bestUs = long.MaxValue;
            for (int i = 0; i < Tries; i++)
            {
                pacer.KeepUp();
                long startUs = clock.NowMicroseconds;
                Work();
                long takenUs = clock.NowMicroseconds - startUs;
                bestUs = takenUs < bestUs ? takenUs : bestUs;
            }

            bestUs = bestUs > 0 ? bestUs : 1;
            string factor = Format.Fixed(((100L * ModelMicroseconds) + (bestUs / 2)) / bestUs, 100);
            return "this processor is " + factor + " times as fast as the model; simulate it with --speed " + factor;
        }

        private static void Work()
        {
            for (int round = 0; round < 8; round++)
            {
                byte[] text = new byte[12];
                for (int i = 0; i < text.Length; i++)
                {
                    text[i] = (byte)('0' + HexFrame.ValueOf('a' + (i & 3)));
                }

                text[0] = (byte)LedSet.Range(round, 16).CountWithin(text[1] & 7, 12);
            }
        }
    }
}
