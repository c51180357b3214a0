using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>
    /// The one loop. Frames lie on a fixed grid in time and animations are drawn for their frame's place on it,
    /// so a late frame is skipped and nothing drifts.
    /// </summary>
    public sealed class Scheduler : IPacer
    {
        /// <summary>The time for which the next frame is drawn.</summary>
        public long NextFrameUs;

        public long PeriodUs = TickUs;

        /// <summary>What must be sampled even during long work, or null.</summary>
        public Sampler? Sampler;

        private const int TickUs = 10_000;
        private const int RefreshUs = 1_000_000;
        private const long FrameOnly = 0;

        // Sleep ends on a tick. The grid lies this far before the ticks, so that an early wake does not cost a whole tick.
        private const int LeadUs = 2000;

        // The CAT9532s' share of each frame, and their share while a command is at work.
        private const int RefitPercent = 65;
        private const int BusyRefitPercent = 25;

        private readonly ITickClock _clock;
        private readonly ISerialLink _link;
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly Refits _refits;
        private readonly Cat4016? _chain;
        private readonly Strain _strain = new();
        private readonly long _gridUs;
        private IChores? _chores;
        private long _choresDueUs = long.MaxValue;
        private long _keepUpUs;
        private long _chainSentUs;
        private long _worstUs;
        private long _late;
        private long _busyUs;
        private long _waitedUs;
        private long _statisticsFromUs;

        // The changes for which a frame is only a transfer and a latch pulse. Under a budget there are none.
        private int _plainChanges = Change.Chain;

        // Frames are counted from the grid, which saves the frame path a counter.
        private long _countedFrames;
        private long _countedToUs;

        public Scheduler(Stage stage, Outputs outputs, Wires wires, ITickClock clock, ISerialLink link)
        {
            _stage = stage;
            _outputs = outputs;
            _wires = wires;
            _refits = new Refits(stage, outputs, wires, clock);
            _chain = outputs.Devices.Cat4016;
            _clock = clock;
            _link = link;
            _gridUs = clock.SleepToTick() - LeadUs;
            NextFrameUs = _countedToUs = _chainSentUs = _gridUs + TickUs;
        }

        /// <summary>Gets the frames that have run, whether or not they had anything to send.</summary>
        public long Frames => _countedFrames + ((NextFrameUs - _countedToUs) / PeriodUs) - _late;

        /// <summary>Gets the frames that were skipped because the next one was already due.</summary>
        public long LateFrames => _late;

        public long WorstFrameUs => _worstUs;

        /// <summary>Gets the share of the time that frames and chores have taken, in percent.</summary>
        public int LoadPercent => (int)(((200 * _busyUs / (_clock.NowMicroseconds - _statisticsFromUs + 1)) + 1) / 2);

        /// <summary>Gets a value indicating whether frames have lately been skipped again and again.</summary>
        public bool IsSkippingFrames => _strain.IsStrained(NextFrameUs);

        /// <summary>Gets a value indicating whether CAT9532s have lately had to wait for their turn again and again.</summary>
        public bool IsSlowingRefits => _refits.Strain.IsStrained(NextFrameUs);

        public void Attach(IChores chores)
        {
            _chores = chores;
            _choresDueUs = 0;
        }

        /// <summary>Takes over a frame rate, and whatever has changed in the power budget.</summary>
        public void Configure(int framesPerSecond)
        {
            // Rounded up, so that a step that is a whole number of frames is not just missed.
            long periodUs = (999_999 / framesPerSecond) + 1;
            if (periodUs != PeriodUs)
            {
                _countedFrames = Frames + _late;
                NextFrameUs += (TickUs - ((NextFrameUs - _gridUs) % TickUs)) % TickUs;
                _countedToUs = NextFrameUs;
                PeriodUs = periodUs;
            }

            _wires.Reconsider();
            _plainChanges = _outputs.Budget.LimitMicroamps == 0 ? Change.Chain : -1;
        }

        public void ResetStatistics()
        {
            _countedFrames = _late = _worstUs = _busyUs = 0;
            _countedToUs = NextFrameUs;
            _statisticsFromUs = _clock.NowMicroseconds;
        }

        /// <summary>Runs the loop for the time of some frames.</summary>
        public void Run(int frames)
        {
            long nowUs = _clock.NowMicroseconds;
            Loop(nowUs, nowUs + (frames * PeriodUs));
        }

        public void KeepUp()
        {
            long nowUs = _clock.NowMicroseconds;
            if (nowUs >= NextFrameUs && nowUs >= _keepUpUs)
            {
                // Even if frames take longer than their period, the work that they interrupt gets a third of the time.
                long endUs = Loop(nowUs, FrameOnly);
                _keepUpUs = endUs + ((endUs - nowUs < TickUs * 4 ? endUs - nowUs : TickUs * 4) / 2);
                _chores?.Drain();
                nowUs = endUs;
            }

            if (Sampler != null && nowUs >= Sampler.DueUs)
            {
                Sampler.Sample(nowUs);
            }
        }

        /// <summary>Reads the buttons, whether that is due or not.</summary>
        public void SampleNow() => Sampler?.Sample(_clock.NowMicroseconds);

        /// <summary>Lets about a tick pass, for a command that waits. Frames and queued output go on.</summary>
        public void Idle()
        {
            long nowUs = _clock.NowMicroseconds;
            if (nowUs < NextFrameUs)
            {
                _waitedUs += _clock.SleepToTick(nowUs) - nowUs;
            }

            _keepUpUs = 0;
            KeepUp();
            _chores?.Drain();
        }

        /// <summary>Sends the chain and the dimmers between two frames, for a stream's frame that has just missed one.</summary>
        public void SendNow(int changes) =>
            _wires.Flush(changes | (_outputs.Changes & Change.Dimmers), _outputs.Budget.LimitMicroamps == 0 ? 0 : _stage.CountLit(false));

        /// <summary>Waits until what commands have changed on the chain and the dimmers is on the chips.</summary>
        public void Settle()
        {
            while ((_outputs.Changes & Change.Command) != 0)
            {
                Idle();
            }
        }

        /// <summary>Runs frames and chores from now until a time, and returns the time at which it stopped.</summary>
        /// <remarks>It is one method, because on nanoCLR a call and its locals cost as much as the frame's own work.</remarks>
        public long Loop(long nowUs, long untilUs)
        {
            ITickClock clock = _clock;
            do
            {
                if (nowUs >= NextFrameUs)
                {
                    long frameUs = NextFrameUs;
                    if (nowUs >= (NextFrameUs = frameUs + PeriodUs))
                    {
                        frameUs = SkipTo(nowUs);
                    }

                    int changes = 0;
                    for (Animation? animation = _stage.First; animation != null; animation = animation.Next)
                    {
                        if (animation.Refit == 0)
                        {
                            changes |= animation.Advance(frameUs);
                        }
                    }

                    if (changes == _plainChanges && _outputs.Changes == 0)
                    {
                        _chain!.Send();
                        _chainSentUs = frameUs;
                    }
                    else if ((changes | _outputs.Changes) != 0 || frameUs - _chainSentUs >= RefreshUs)
                    {
                        Flush(changes, frameUs, untilUs == FrameOnly);
                    }

                    // From here on it is the frame's length.
                    _busyUs += frameUs = -nowUs + (nowUs = clock.NowMicroseconds);
                    if (frameUs > _worstUs)
                    {
                        _worstUs = frameUs;
                    }

                    if (untilUs == FrameOnly)
                    {
                        break;
                    }
                }

                if (nowUs >= _choresDueUs || _link.BytesToRead != 0)
                {
                    nowUs = RunChores(nowUs);
                }

                if (nowUs < NextFrameUs)
                {
                    nowUs = clock.SleepToTick(nowUs);
                }
            }
            while (nowUs < untilUs);
            return nowUs;
        }

        // Frames that go out meanwhile are part of the chores' time, and a wait is not.
        private long RunChores(long startUs)
        {
            // The chain's frames come first, so one that fell due during a long refit does not wait for a command too.
            long busyUs = _busyUs;
            if (startUs >= NextFrameUs)
            {
                KeepUp();
            }

            _waitedUs = 0;
            _choresDueUs = _chores!.Run(_busyUs - busyUs + startUs);
            long endUs = _clock.NowMicroseconds;
            _busyUs = startUs < _statisticsFromUs ? 0 : busyUs + endUs - startUs - _waitedUs;
            return endUs;
        }

        private long SkipTo(long nowUs)
        {
            long skipped = ((nowUs - NextFrameUs) / PeriodUs) + 1;
            _late += skipped;
            _strain.Record(nowUs);
            NextFrameUs += skipped * PeriodUs;
            return NextFrameUs - PeriodUs;
        }

        private void Flush(int changes, long frameUs, bool isBusy)
        {
            Outputs outputs = _outputs;
            if ((changes & Change.Switches) != 0)
            {
                outputs.ApplySwitches();
            }

            changes |= outputs.Changes;
            outputs.Changes = 0;
            if ((changes & Change.Chain) != 0 || frameUs - _chainSentUs >= RefreshUs)
            {
                // The chain cannot be read back, so a refresh is what undoes a glitch or a brown-out.
                changes |= Change.Chain;
                _chainSentUs = frameUs;
            }

            if ((changes & Change.Finished) != 0)
            {
                _stage.Retire();
            }

            bool haveOwnersChanged = (changes & (Change.Command | Change.Finished | Change.Recount)) != 0;
            _wires.Flush(changes, outputs.Budget.LimitMicroamps == 0 ? 0 : _stage.CountLit(haveOwnersChanged));
            if ((changes & Change.Command) != 0 && _chores != null && _chores.Release())
            {
                _choresDueUs = 0;
            }

            if ((changes & Change.Cat9532) != 0)
            {
                _refits.Run(frameUs, PeriodUs, PeriodUs * (isBusy ? BusyRefitPercent : RefitPercent) / 100);
            }

            if ((changes & (Change.Finished | Change.Cat9532)) != 0 && _stage.NeedsTidying)
            {
                _choresDueUs = 0;
            }
        }
    }
}
