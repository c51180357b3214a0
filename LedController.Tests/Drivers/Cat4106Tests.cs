using System;
using LedController.Drivers;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class Cat4106Tests
    {
        [TestMethod]
        public void WrongFrequencyIsRefusedNamingTheLowTime()
        {
            Check(200);
            Check(499);
            Check(2001);

            static void Check(int frequencyHz)
            {
                ManualClock clock = new();
                EmulatedPwm pwm = new(new Wire(clock, false), clock, frequencyHz, 8192);
                Expect.Refused("500 to 2000 Hz. A low time over 2 ms", () => new Cat4106(pwm, null, clock).Flush());
                Assert.AreEqual(0, pwm.WriteCount);
            }
        }

        [TestMethod]
        public void LowestLevelHasTheMinimumPulse()
        {
            Check(200);
            Check(1000);
            Check(100000);

            static void Check(int pulseNanoseconds)
            {
                Rig rig = new();
                Assert.AreEqual(1000, rig.Light.MinimumPulseNanoseconds);
                rig.Light.Level = 1;
                rig.Light.MinimumPulseNanoseconds = pulseNanoseconds;
                rig.Show(1);
                Expect.Near(pulseNanoseconds + 160, rig.Chip.Enable.HighNanoseconds, 160);
                Expect.Near(rig.Chip.Brightness * 10000, rig.Light.ActualLevel, 0.5);
            }
        }

        [TestMethod]
        public void FirstPulseOutOfShutdownIsLongForOnePeriod()
        {
            Rig rig = new();
            long longPulseAt = 0;
            rig.Chip.Enable.Changed += () => longPulseAt = rig.Chip.Enable.HighNanoseconds >= 100_000 ? rig.Clock.NowNanoseconds : longPulseAt;
            rig.Show(100);
            Assert.AreEqual(1_000_000L, rig.Chip.Enable.SinceNanoseconds - longPulseAt);
            Assert.AreEqual(100, rig.Pwm.Duty);
        }

        [TestMethod]
        public void QuickSecondFlushDoesNotReplaceTheFirstPulse()
        {
            Rig rig = new();
            rig.Light.Level = 5000;
            rig.Light.Flush();
            rig.Show(1);
            Assert.AreEqual(1, rig.Chip.EnableCount);
        }

        [TestMethod]
        public void BriefDarkBecomesAFullShutdown()
        {
            Rig rig = new();
            rig.Show(10000);
            rig.Show(0);
            rig.Show(10000);
            Assert.AreEqual(2, rig.Chip.EnableCount);
        }

        [TestMethod]
        public void LowTimeIsZeroOrLongEnough()
        {
            Check(9997, 9997);
            Check(9998, 9997);
            Check(9999, 10000);

            static void Check(int level, int duty)
            {
                Rig rig = new();
                rig.Show(level);
                Assert.AreEqual(duty, rig.Pwm.Duty);
            }
        }

        [TestMethod]
        public void FaultIsUnknownUntilReadAndAFlashOfOneFrameIsEnough()
        {
            Rig rig = new();
            rig.Chip.Strings = StringFault.Open;
            rig.Light.PollFault();
            rig.Show(10000);
            rig.Light.PollFault();
            Assert.IsFalse(rig.Light.CanReadFault);
            Assert.IsFalse(rig.Light.IsFaultKnown);
            rig.Clock.AdvanceMilliseconds(14);
            Assert.IsTrue(rig.Light.CanReadFault);
            Assert.IsTrue(rig.Light.PollFault() == Cat4106Fault.ShortOrOpen);
            rig.Show(0);
            Assert.IsFalse(rig.Light.CanReadFault);
            Assert.IsTrue(rig.Light.IsFaultKnown);
        }

        [TestMethod]
        public void FaultAfterACleanStartIsOpenAndLastsUntilADiagnosis()
        {
            Rig rig = new();
            rig.Show(5000);
            rig.Light.PollFault();
            Assert.AreEqual(0, rig.FaultPin.ReadCount);
            rig.Clock.AdvanceMilliseconds(20);
            Assert.IsTrue(rig.Light.PollFault() == Cat4106Fault.None);
            rig.Chip.Strings = StringFault.Open;
            rig.Chip.Strings = StringFault.None;
            Assert.IsTrue(rig.Light.PollFault() == Cat4106Fault.Open);
            Assert.IsTrue(rig.Diagnose() == Cat4106Fault.None);
        }

        [TestMethod]
        public void DiagnosisFindsAShortAndRestoresTheLevel()
        {
            Check(0);
            Check(50);
            Check(10000);

            static void Check(int level)
            {
                Rig rig = new();
                rig.Show(level);
                rig.Clock.AdvanceMilliseconds(30);
                rig.Chip.Strings = StringFault.Shorted;
                Assert.IsTrue(rig.Light.PollFault() == Cat4106Fault.None);
                Assert.IsTrue(rig.Diagnose() == Cat4106Fault.ShortOrOpen);
                Assert.AreEqual(level, rig.Pwm.Duty);
                rig.Show(0);
                rig.Clock.AdvanceMilliseconds(30);
                Assert.IsTrue(rig.Light.PollFault() == Cat4106Fault.ShortOrOpen);
            }
        }

        [TestMethod]
        public void BadRequestsChangeNothing()
        {
            Rig rig = new();
            Cat4106 light = new(rig.Pwm, null, rig.Clock);
            Expect.Refused("0 to 10000", () => light.Level = -1);
            Expect.Refused("200 to 100000", () => light.MinimumPulseNanoseconds = 199);
            Assert.ThrowsException(typeof(InvalidOperationException), light.BeginDiagnosis);
            Assert.IsTrue(light.Level == 0 && light.MinimumPulseNanoseconds == 1000 && !light.IsDiagnosing);
        }

        [TestMethod]
        public void DisposeDarkensEvenDuringADiagnosis()
        {
            Check(shouldDispose: true);
            Check(shouldDispose: false);

            static void Check(bool shouldDispose)
            {
                Rig rig = new(shouldDispose);
                rig.Light.BeginDiagnosis();
                rig.Light.ContinueDiagnosis();
                Assert.IsTrue(rig.Pwm.Duty > 0);
                rig.Light.Dispose();
                Assert.AreEqual(0, rig.Pwm.Duty);
                Assert.AreEqual(shouldDispose, rig.Pwm.IsDisposed);
                Assert.AreEqual(shouldDispose, rig.FaultPin.IsDisposed);
                Expect.Disposed(rig.Light.Flush);
                Expect.Disposed(rig.Light.BeginDiagnosis);
            }
        }

        private sealed class Rig
        {
            public Rig(bool shouldDispose = true)
            {
                Chip = new Cat4106Emulator(Clock);
                Pwm = new EmulatedPwm(Chip.Enable, Clock, 1000, 65536);
                FaultPin = new EmulatedFaultPin(Chip);
                Light = new Cat4106(Pwm, FaultPin, Clock, shouldDispose);
                Clock.DelayMicroseconds(20_500);
            }

            public ManualClock Clock { get; } = new();

            public Cat4106Emulator Chip { get; }

            public EmulatedPwm Pwm { get; }

            public EmulatedFaultPin FaultPin { get; }

            public Cat4106 Light { get; }

            public void Show(int level)
            {
                Light.Level = level;
                Light.Flush();
                Clock.AdvanceMilliseconds(3);
                Expect.Legal(Chip.Violations);
            }

            public Cat4106Fault Diagnose()
            {
                long end = Clock.NowMicroseconds;
                int enables = Chip.EnableCount;
                Light.BeginDiagnosis();
                for (int step = 0; step < 5 && Light.ContinueDiagnosis(); step++)
                {
                    Light.Flush();
                    Clock.AdvanceMilliseconds(10);
                    end += 10_000;
                }

                Assert.IsFalse(Light.IsDiagnosing);
                Assert.AreEqual(end, Clock.NowMicroseconds, "a diagnosis must not wait");
                Assert.AreEqual(enables + 1, Chip.EnableCount);
                Expect.Legal(Chip.Violations);
                return Light.Fault;
            }
        }
    }
}
