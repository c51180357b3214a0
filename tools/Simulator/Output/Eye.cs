using LedController.Emulators;
using VirtualEsp32;

namespace LedController.Simulator.Output;

/// <summary>How bright emulated LEDs look at this instant, from 0 to 1. Fast PWM is averaged and a blink is not.</summary>
internal static class Eye
{
    private const double Gamma = 2.2;

    public static double See(double duty) => Math.Pow(duty, 1 / Gamma);

    public static double See(Cat4016Emulator chain, int led) => chain.IsLatched(led) ? See(chain.Brightness) : 0;

    public static double See(Cat9532Emulator chip, int led) => Flicker.IsBlinking(chip, led) ? (chip.IsLit(led) ? 1 : 0) : See(chip.GetDuty(led));

    public static double See(Breadboard breadboard, Readout readout, int led) =>
        readout.IsOnChain ? See(breadboard.Cat4016!, led) : See(breadboard.Cat9532s[led / Cat9532Emulator.LedCount], led % Cat9532Emulator.LedCount);
}
