using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Receives one line of a report.</summary>
    public delegate void LineSink(string line);

    /// <summary>
    /// Times whole passes of the real loop, with the real CAT4016 driver, on hardware whose calls are empty.
    /// Each figure is the best of several batches, which leaves out whatever else the processor did.
    /// </summary>
    public sealed class Benchmark
    {
        private const int StepMs = 20;
        private const int StoredFrames = 8;
        private const int BaselineChips = 64;

        private readonly IClock _clock;
        private readonly HeapGuard _heap;
        private readonly Outcome _outcome;
        private readonly LineSink _report;
        private readonly int _batches;
        private readonly int _passes;
        private readonly Steps _steps = new(StepMs, false, Animation.Forever);
        private readonly ByteAtATime _baseline = new(2 * BaselineChips);
        private Outputs _outputs = null!;
        private Stage _stage = null!;
        private Scheduler _scheduler = null!;

        /// <summary>The outcome takes the error if a case does not fit the heap, and paces the real show between batches.</summary>
        public Benchmark(IClock clock, HeapGuard heap, Outcome outcome, LineSink report, int batches, int passes)
        {
            _clock = clock;
            _heap = heap;
            _outcome = outcome;
            _report = report;
            _batches = batches;
            _passes = passes;
        }

        private delegate void Work(int count);

        private int BaselineFrames => 1 + (_passes / 16);

        /// <summary>Returns false if the clock does not see the work, as in the simulator's virtual time.</summary>
        public bool Run()
        {
            long baselineNs = Time(_baseline.Send, BaselineFrames);
            if (baselineNs == 0 || Time(_baseline.Send, 4 * BaselineFrames) < baselineNs / 3)
            {
                // Four times the work took no longer.
                return false;
            }

            Report("a byte at a time, 64 chips", baselineNs, 0);
            Measure("nothing playing", BaselineChips);
            foreach (string effect in Choices.Split("chase|scroll|stored animation"))
            {
                Measure(effect, 4);
                Measure(effect, BaselineChips);
                Measure(effect, Cat4016.MaxChips);
            }

            Measure("marquee of 8 rows", 16);
            Measure("marquee of 8 rows", Cat4016.MaxChips);
            Measure("chase under a budget", BaselineChips);
            Measure("backlight breathing", BaselineChips);
            Measure("cat9532 with 1 level", BaselineChips);
            Measure("cat9532 with 16 levels", BaselineChips);
            MeasureStream("tpm2");
            MeasureStream("renard");
            return true;
        }

        private IWorkspace Workspace => new Workspace(_heap, _outcome);

        private static long Least(long a, long b) => a < b ? a : b;

        private static Keyframes Breathe(LedSet leds) => new(leds, new[] { Level.Max, 1000, 1000, 1000 }, Animation.Forever);

        private static Keyframes PrepareSixteenLevels(Outputs outputs)
        {
            for (int led = 1; led < 16; led++)
            {
                outputs.SetLevel(LedSet.One(Channels.Cat9532 + led).Bounds, 620 * led);
            }

            return Breathe(LedSet.One(Channels.Cat9532));
        }

        private bool Build(int chips, bool budget, bool withCat9532)
        {
            _outputs = null!;
            _stage = null!;
            _scheduler = null!;
            if (!_outcome.Ok || !_heap.Claim(_outcome, 4500 + (6 * chips), "the benchmark"))
            {
                return false;
            }

            EmptyHardware hardware = new();
            Devices devices = new()
            {
                Cat4016 = new Cat4016(hardware, hardware, hardware, chips, hardware),
                Cat9532s = new Cat9532[withCat9532 ? 1 : 0],
                Backlights = new Backlight[] { new(Channels.Cat4106, new Cat4106(hardware, null, hardware)) },
            };
            if (withCat9532)
            {
                devices.Cat9532s[0] = new Cat9532(hardware, hardware);
            }

            _outputs = new Outputs(devices);
            _outputs.Budget.ChainLedMicroamps = 20_000;
            _outputs.Budget.LimitMicroamps = budget ? 10_000 : 0;
            _stage = new Stage(_outputs);
            _scheduler = new Scheduler(_stage, _outputs, new Wires(_outputs, hardware), hardware, hardware);
            _scheduler.Configure(1000 / StepMs);
            return true;
        }

        private void Measure(string effect, int chips)
        {
            Cue? cue = Build(chips, effect == "chase under a budget", effect.IndexOf("cat9532") == 0) ? Prepare(effect) : null;
            if (cue != null)
            {
                _stage.Apply(cue, _scheduler.NextFrameUs, _scheduler.NextFrameUs, endsAlerts: true);
                _scheduler.Run(3);
                bool isChain = cue.Owned.Contains(0);
                bool compares = isChain && chips == BaselineChips && cue is Animation;
                long passNs = long.MaxValue;
                long baselineNs = long.MaxValue;
                for (int batch = 0; batch < _batches; batch++)
                {
                    // In turn, so that a host whose speed varies treats both alike.
                    passNs = Least(passNs, TimeBatch(_scheduler.Run, _passes));
                    baselineNs = compares ? Least(baselineNs, TimeBatch(_baseline.Send, BaselineFrames)) : 0;
                }

                Report(effect + (isChain ? ", " + chips + " chips" : string.Empty), passNs, baselineNs);
            }
        }

        private Cue? Prepare(string effect)
        {
            Outputs outputs = _outputs;
            LedSet chain = outputs.ChainLeds;
            return effect switch
            {
                "nothing playing" => new LevelCue(chain, 0),
                "scroll" => Scroller.ForPattern(Workspace, outputs, chain, new byte[] { 1, 1, 0, 1, 0, 0, 0 }, _steps),
                "stored animation" => PrepareStored(outputs, chain),
                "marquee of 8 rows" => PrepareMarquee(outputs, chain),
                "backlight breathing" => Breathe(LedSet.One(Channels.Cat4106)),
                "cat9532 with 1 level" => Breathe(LedSet.Range(Channels.Cat9532, Channels.Cat9532 + 16)),
                "cat9532 with 16 levels" => PrepareSixteenLevels(outputs),
                _ => new Chase(chain, _steps, 1),
            };
        }

        private Marquee? PrepareMarquee(Outputs outputs, LedSet chain)
        {
            Matrix matrix = new(SettingTable.Defaults(), chain.Count);
            Tape tape = new(Font.Draw("Speed".ToCharArray(), Face.Fixed, _outcome.Pacer), matrix.Columns, matrix.Columns, _steps);
            return Marquee.Prepare(Workspace, outputs, chain, new Band(matrix, Font.HeightOf(Face.Fixed)), tape, _steps.StepUs);
        }

        private Flipbook? PrepareStored(Outputs outputs, LedSet chain)
        {
            Flipbook? flipbook = Flipbook.Create(Workspace, outputs, chain, StoredFrames);
            for (int frame = 0; frame < StoredFrames && flipbook != null; frame++)
            {
                ushort[] bits = new ushort[chain.Count / 16];
                bits[0] = bits[bits.Length - 1] = (ushort)(1 << frame);
                flipbook.Add(bits, StepMs, _outcome.Pacer);
            }

            flipbook?.Bind(false, false, Animation.Forever, _outcome.Pacer);
            return flipbook;
        }

        private void MeasureStream(string protocol)
        {
            if (Build(16, false, false) && _heap.Claim(_outcome, StreamInput.BytesFor(_outputs, channelBytes: 1), "the benchmark"))
            {
                StreamSample sample = new(_outputs, protocol == "tpm2");
                Report(protocol + " stream, per byte", Time(sample.Feed, 1 + (_passes / 100)) / sample.Length, 0);
            }
        }

        private long Time(Work work, int count)
        {
            long bestNs = long.MaxValue;
            for (int batch = 0; batch < _batches; batch++)
            {
                bestNs = Least(bestNs, TimeBatch(work, count));
            }

            return bestNs;
        }

        // Returns the nanoseconds for one of a batch.
        private long TimeBatch(Work work, int count)
        {
            _outcome.Pacer.KeepUp();
            long startUs = _clock.NowMicroseconds;
            work(count);
            return (_clock.NowMicroseconds - startUs) * 1000 / count;
        }

        private void Report(string name, long nanoseconds, long baselineNs) => _report(
            name.PadRight(34) + Format.Fixed((nanoseconds + 5) / 10, 100) + " us"
            + (baselineNs > 0 && nanoseconds > 0 ? ", " + Format.Fixed(10 * baselineNs / nanoseconds, 10) + " times faster" : string.Empty));
    }
}
