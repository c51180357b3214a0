using System;
using LedController.Drivers;
using LedController.Engine;
using LedController.Shell;
using LedController.Shows;

namespace LedController.Benchmarks
{
    /// <summary>The figures of docs/performance.md, on any nanoCLR. The last line is <c>ok</c> or an error.</summary>
    public static class Program
    {
        public static void Main()
        {
            HeapBenchmark.Run(Console.WriteLine);
            Outcome outcome = new(new NoPacer());
            if (!new Benchmark(new SystemClock(), new HeapGuard(new BarePlatform(), null), outcome, Console.WriteLine, 400, 200).Run())
            {
                outcome.Fail("the clock does not advance");
            }

            Console.WriteLine(outcome.Ok ? "ok" : "error: " + outcome.Error);
        }
    }
}
