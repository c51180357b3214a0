using System;
using LedController.Core;
using LedController.Drivers;
using LedController.Shell;

namespace LedController.Benchmarks
{
    /// <summary>The figures of docs/performance.md, on any nanoCLR. The last line is <c>ok</c> or an error.</summary>
    public static class Program
    {
        public static void Main()
        {
            HeapBenchmark.Run(Console.WriteLine);
            Request request = Request.Empty(new NoPacer());
            if (!new Benchmark(new SystemClock(), new HeapGuard(new BarePlatform()), request, Console.WriteLine, 400, 200).Run())
            {
                request.Fail("the clock does not advance");
            }

            StallBenchmark.Run(Console.WriteLine);
            Console.WriteLine(request.Ok ? "ok" : "error: " + request.Error);
        }
    }
}
