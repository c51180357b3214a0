using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests
{
    [TestClass]
    public class Cat32EmulatorTests
    {
        [DataRow((int)Cat32Circuit.ShutdownPwm, 1.0, 1.0)]
        [DataRow((int)Cat32Circuit.RsetPwm, 0.25, 0.75)]
        [DataRow((int)Cat32Circuit.FilteredPwm, 1.0, 0.25)]
        [DataRow((int)Cat32Circuit.FilteredPwm, 0.5, 0.625)]
        [DataRow((int)Cat32Circuit.LogicStep, 0.0, 0.25)]
        [DataRow((int)Cat32Circuit.LogicStep, 1.0, 1.0)]
        public void DimsInEachCircuit(int circuit, double control, double expected)
        {
            Cat32Emulator chip = new(new ManualClock(), (Cat32Circuit)circuit, 0.25);
            chip.Control.Drive(20_000, control);
            Assert.AreEqual(0.0, chip.Brightness, "shut down");
            chip.Shutdown.Drive(true);
            Assert.AreEqual(expected, chip.Brightness, "running");
            ViolationAssert.Is(string.Empty, chip.Violations);
        }

        [DataRow((int)Cat32Circuit.ShutdownPwm, 5000, "")]
        [DataRow((int)Cat32Circuit.ShutdownPwm, 4999, "SHDN at 4999 Hz")]
        [DataRow((int)Cat32Circuit.RsetPwm, 40_000, "")]
        [DataRow((int)Cat32Circuit.RsetPwm, 40_001, "RSET at 40001 Hz")]
        [DataRow((int)Cat32Circuit.LogicStep, 20_000, "driven by PWM")]
        public void ChecksTheFrequency(int circuit, int frequencyHz, string expected)
        {
            Cat32Emulator chip = new(new ManualClock(), (Cat32Circuit)circuit);
            (circuit == (int)Cat32Circuit.ShutdownPwm ? chip.Shutdown : chip.Control).Drive(frequencyHz, 0.5);
            ViolationAssert.Is(expected, chip.Violations);
        }
    }
}
