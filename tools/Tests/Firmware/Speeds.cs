using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>The processors that a test runs on: one that takes no time, the ESP32, and one a third as fast.</summary>
public sealed class Speeds : TheoryData<string>
{
    public Speeds()
        : base("instant", "esp32", "0.333")
    {
    }

    public static Session Start(string speed, string board = "") => new(board, speed: Speed.Parse(speed)) { IsTracing = false };

    /// <summary>Gives each speed a sequence of its own, so that together they cover more. LEDCONTROLLER_SEED chooses others.</summary>
    public static Random Seed(string speed, int test) =>
        new(test + (100 * speed[0]) + (int.TryParse(Environment.GetEnvironmentVariable("LEDCONTROLLER_SEED"), out int seed) ? 100_000 * seed : 0));
}
