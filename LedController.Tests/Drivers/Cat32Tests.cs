using LedController.Drivers;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class Cat32Tests
    {
        // One count of 2048 is 4.9 ten-thousandths.
        [TestMethod]
        public void PwmOnShutdownIsTheLevelAndNeverDark()
        {
            Check(1, 5);
            Check(3000, 3000);
            Check(10000, 10000);

            static void Check(int level, int duty)
            {
                Rig rig = new(Cat32Circuit.ShutdownPwm);
                rig.Show(level);
                Assert.AreEqual(duty, rig.Pwm.Duty);
            }
        }

        [TestMethod]
        public void PwmOnRsetIsInverted()
        {
            Check(1, 9999);
            Check(3000, 7000);
            Check(10000, 0);

            static void Check(int level, int duty)
            {
                Rig rig = new(Cat32Circuit.RsetPwm);
                rig.Show(level);
                Assert.AreEqual(duty, rig.Pwm.Duty);
            }
        }

        [TestMethod]
        public void FilteredPwmSpansTheMinimumToFull()
        {
            Check(1, 10000);
            Check(6250, 5000);
            Check(10000, 0);

            static void Check(int level, int duty)
            {
                Rig rig = new(Cat32Circuit.FilteredPwm);
                rig.Show(level);
                Assert.AreEqual(duty, rig.Pwm.Duty);
            }
        }

        [TestMethod]
        public void LogicStepTakesTheNearerCurrent()
        {
            Check(1, 2500);
            Check(6250, 2500);
            Check(6251, 10000);

            static void Check(int level, int actual)
            {
                Rig rig = new(Cat32Circuit.LogicStep);
                rig.Show(level);
                Assert.AreEqual(actual, rig.Light.ActualLevel);
            }
        }

        [TestMethod]
        public void EveryCircuitTurnsOffAndOnWithoutAFlash()
        {
            Check(Cat32Circuit.ShutdownPwm);
            Check(Cat32Circuit.RsetPwm);
            Check(Cat32Circuit.FilteredPwm);
            Check(Cat32Circuit.LogicStep);

            static void Check(Cat32Circuit circuit)
            {
                Rig rig = new(circuit);
                Assert.IsTrue(rig.Chip.Shutdown.IsSteadyLow);
                rig.Show(10000);
                rig.Show(0);
                Assert.IsTrue(rig.Chip.Shutdown.IsSteadyLow);
                rig.Chip.Changed += () => Assert.IsTrue(rig.Chip.Brightness < 0.31);
                rig.Show(3000);
                rig.Light.Dispose();
                rig.Clock.AdvanceMilliseconds(1);
                Assert.IsTrue(rig.Chip.Shutdown.IsSteadyLow);
                Assert.AreEqual(circuit != Cat32Circuit.LogicStep, rig.Pwm.IsDisposed);
                Assert.AreEqual(circuit != Cat32Circuit.ShutdownPwm, rig.Shutdown.IsDisposed);
                Expect.Disposed(rig.Light.Flush);
            }
        }

        [TestMethod]
        public void BadArgumentsTouchNoPin()
        {
            Check(4999);
            Check(40001);

            static void Check(int frequencyHz)
            {
                ManualClock clock = new();
                Wire wire = new(clock, true);
                EmulatedPwm pwm = new(wire, clock, frequencyHz, 1024);
                EmulatedPin pin = new(wire, clock);
                Expect.Refused("5000 to 40000 Hz", () => Cat32.WithShutdownPwm(pwm));
                Expect.Refused("5000 to 40000 Hz", () => Cat32.WithRsetPwm(pin, pwm));
                Expect.Refused("1 to 9999", () => Cat32.WithLogicStep(pin, pin, 0));
                Assert.IsFalse(wire.IsSteadyLow);
                Cat32.WithLogicStep(pin, pin, 1, shouldDispose: false).Dispose();
                Assert.IsFalse(pin.IsDisposed);
            }
        }

        private sealed class Rig
        {
            public Rig(Cat32Circuit circuit)
            {
                Chip = new Cat32Emulator(Clock, circuit, 0.25);
                Shutdown = new EmulatedPin(Chip.Shutdown, Clock);
                Pwm = new EmulatedPwm(circuit == Cat32Circuit.ShutdownPwm ? Chip.Shutdown : Chip.Control, Clock, 20000, 2048);
                Light = circuit switch
                {
                    Cat32Circuit.ShutdownPwm => Cat32.WithShutdownPwm(Pwm),
                    Cat32Circuit.RsetPwm => Cat32.WithRsetPwm(Shutdown, Pwm),
                    Cat32Circuit.FilteredPwm => Cat32.WithFilteredPwm(Shutdown, Pwm, 2500),
                    _ => Cat32.WithLogicStep(Shutdown, new EmulatedPin(Chip.Control, Clock), 2500),
                };
            }

            public ManualClock Clock { get; } = new();

            public Cat32Emulator Chip { get; }

            public EmulatedPin Shutdown { get; }

            public EmulatedPwm Pwm { get; }

            public Cat32 Light { get; }

            public void Show(int level)
            {
                Light.Level = level;
                int promised = Light.ActualLevel;
                Light.Flush();
                Clock.AdvanceMilliseconds(1);
                Expect.Near(promised, Chip.Brightness * 10000, 1);
                Assert.AreEqual(level > 0, Chip.Brightness > 0);
                Expect.Legal(Chip.Violations);
            }
        }
    }
}
