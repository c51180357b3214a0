using LedController.Shell;

namespace LedController.Benchmarks
{
    /// <summary>The frames that heavy commands cost a running chase, if the processor were much slower than this host.</summary>
    internal static class StallBenchmark
    {
        // The host's own interruptions are magnified as well, so the best of several runs counts.
        private const int Runs = 7;

        public static void Run(LineSink report)
        {
            string frame = new('5', 1024);
            string paste = string.Empty;
            string animation = "anim new big";
            for (int i = 0; i < 100; i++)
            {
                paste += (i == 0 ? string.Empty : "\n") + "set cat9532:" + (i % 16) + " " + i + "%";
                animation += i < 8 ? "\nanim add big " + i + frame.Substring(5) + " 20ms" : string.Empty;
            }

            report("late frames on 256 chips, with the processor 30, 100 and 300 times slower:");
            Measure(report, "  help, config and get", "help\nconfig\nget");
            Measure(report, "  100 pasted lines", paste);
            Measure(report, "  a frame of 1024 digits", "frame " + frame);
            Measure(report, "  an 80-character marquee", HeapBenchmark.Marquee);
            Measure(report, "  a scroll of 4080 LEDs", "play cat4016:16-4095 scroll pattern=0x" + frame.Substring(4));
            Measure(report, "  entering and playing 8 frames", animation + "\nplay cat4016:16-4095 big");
        }

        private static void Measure(LineSink report, string name, string lines)
        {
            report(name.PadRight(34) + CountLate(lines, 30) + ", " + CountLate(lines, 100) + ", " + CountLate(lines, 300));
        }

        private static int CountLate(string lines, int slowdown)
        {
            byte[] start = ScriptedLink.Encode("play cat4016:0-15 chase step=20ms\nstats reset");
            byte[] work = ScriptedLink.Encode(lines + "\nstats");
            int count = lines.Split('\n').Length + 1;
            int fewest = int.MaxValue;
            for (int run = 0; run < Runs && fewest > 0; run++)
            {
                nanoFramework.Runtime.Native.GC.Run(false);
                BarePlatform platform = new(slowdown);
                Controller controller = new(platform, "config cat4016.chips 256");
                platform.Link.Paste(controller, start, 2);
                platform.Link.Paste(controller, work, count);
                fewest = platform.Link.LateFrames < fewest ? platform.Link.LateFrames : fewest;
            }

            return fewest;
        }
    }
}
