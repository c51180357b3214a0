using LedController.Drivers;

namespace LedController.PcTests.Drivers;

public class StandardResistorTests
{
    // IEC 60063.
    private static readonly int[] E96 =
    [
        100, 102, 105, 107, 110, 113, 115, 118, 121, 124, 127, 130, 133, 137, 140, 143, 147, 150, 154, 158, 162, 165, 169, 174,
        178, 182, 187, 191, 196, 200, 205, 210, 215, 221, 226, 232, 237, 243, 249, 255, 261, 267, 274, 280, 287, 294, 301, 309,
        316, 324, 332, 340, 348, 357, 365, 374, 383, 392, 402, 412, 422, 432, 442, 453, 464, 475, 487, 499, 511, 523, 536, 549,
        562, 576, 590, 604, 619, 634, 649, 665, 681, 698, 715, 732, 750, 768, 787, 806, 825, 845, 866, 887, 909, 931, 953, 976,
    ];

    private static readonly int[] E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

    [Fact]
    public void NearestE96IsNearestByRatioInEveryDecade() => Compare(E96, StandardResistor.NearestE96);

    [Fact]
    public void NearestE24IsNearestByRatioInEveryDecade() => Compare(E24, StandardResistor.NearestE24);

    [Fact]
    public void EveryAllowedCurrentHasAStandardResistorThatIsAllowed()
    {
        for (int step = 0; step <= 1000; step++)
        {
            Check(2 + (98 * step / 1000.0), Cat4016Design.StandardRsetOhms, Cat4016Design.LedMilliamps, 100);
            Check(10 + (165 * step / 1000.0), Cat4106Design.StandardRsetOhms, Cat4106Design.LedMilliamps, 175);

            // The datasheet's own 562 ohms for 40 mA gives 40.04.
            Check(5 + (35 * step / 1000.0), Cat32Design.StandardRsetOhms, Cat32Design.LedMilliamps, 40.04);
        }

        static void Check(double milliamps, Func<double, double> ohmsFor, Func<double, double> milliampsFor, double limit) =>
            Assert.InRange(milliampsFor(ohmsFor(milliamps)), milliamps * 0.984, Math.Min(limit, milliamps * 1.016));
    }

    private static void Compare(int[] series, Func<double, double> nearest)
    {
        double[] all = [.. Enumerable.Range(0, 8).SelectMany(decade => series.Select(value => value * Math.Pow(10, decade) / series[0])), 1e8];
        Random random = new(96);
        foreach (double ohms in all.Concat(Enumerable.Range(0, 2000).Select(_ => Math.Pow(10, 8 * random.NextDouble()))))
        {
            Assert.Equal(all.MinBy(value => Math.Abs(Math.Log(value / ohms))), nearest(ohms));
        }
    }
}
