using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests
{
    [TestClass]
    public class Cat32EmulatorTests
    {
        [TestMethod]
        public void DimsInEachCircuit()
        {
            Check(Cat32Circuit.ShutdownPwm, 1.0, 1.0);
            Check(Cat32Circuit.RsetPwm, 0.25, 0.75);
            Check(Cat32Circuit.FilteredPwm, 1.0, 0.25);
            Check(Cat32Circuit.FilteredPwm, 0.5, 0.625);
            Check(Cat32Circuit.LogicStep, 0.0, 0.25);
            Check(Cat32Circuit.LogicStep, 1.0, 1.0);

            static void Check(Cat32Circuit circuit, double control, double expected)
            {
                Cat32Emulator chip = new(new ManualClock(), circuit, 0.25);
                chip.Control.Drive(20_000, control);
                Assert.AreEqual(0.0, chip.Brightness, "shut down");
                chip.Shutdown.Drive(true);
                Assert.AreEqual(expected, chip.Brightness, "running");
                ViolationAssert.Is(string.Empty, chip.Violations);
            }
        }

        [TestMethod]
        public void ChecksTheFrequency()
        {
            Check(Cat32Circuit.ShutdownPwm, 5000, "");
            Check(Cat32Circuit.ShutdownPwm, 4999, "SHDN at 4999 Hz");
            Check(Cat32Circuit.RsetPwm, 40_000, "");
            Check(Cat32Circuit.RsetPwm, 40_001, "RSET at 40001 Hz");
            Check(Cat32Circuit.LogicStep, 20_000, "driven by PWM");

            static void Check(Cat32Circuit circuit, int frequencyHz, string expected)
            {
                Cat32Emulator chip = new(new ManualClock(), circuit);
                (circuit == Cat32Circuit.ShutdownPwm ? chip.Shutdown : chip.Control).Drive(frequencyHz, 0.5);
                ViolationAssert.Is(expected, chip.Violations);
            }
        }
    }
}
