using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>
    /// The one loop. Frames lie on a fixed grid in time and animations are drawn for their frame's place on it,
    /// so a late frame is skipped and nothing drifts.
    /// </summary>
    public sealed class Scheduler : IPacer
    {
        private const int TickUs = 10_000;
        private const int RefreshUs = 1_000_000;
        private const int FrameOnly = 0;

        // Sleep ends on a tick. The grid lies this far before the ticks, so that an early wake does not cost a whole tick.
        private const int LeadUs = 2000;

        private readonly ITickClock _clock;
        private readonly ISerialLink _link;
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Cat4016? _chain;
        private readonly long _gridUs;

        private IChores? _chores;
        private long _choresDueUs = long.MaxValue;
        private long _periodUs;
        private long _dueUs;
        private long _chainSentUs;
        private long _worstUs;
        private long _late;

        // The changes for which a frame is only a transfer and a latch pulse. Under a budget there are none.
        private int _plainChanges;

        // Frames are counted from the grid, which saves the frame path a counter.
        private long _countedFrames;
        private long _countedToUs;

        public Scheduler(Stage stage, ITickClock clock, ISerialLink link, Settings settings)
        {
            _stage = stage;
            _outputs = stage.Outputs;
            _chain = _outputs.Cat4016;
            _clock = clock;
            _link = link;
            _gridUs = clock.SleepToTick() - LeadUs;
            _dueUs = _countedToUs = _chainSentUs = _gridUs + TickUs;
            _periodUs = TickUs;
            Configure(settings);
        }

        public long NextFrameUs => _dueUs;

        public long PeriodUs => _periodUs;

        /// <summary>Gets the frames that have run, whether or not they had anything to send.</summary>
        public long Frames => _countedFrames + ((_dueUs - _countedToUs) / _periodUs) - _late;

        /// <summary>Gets the frames that were skipped because the next one was already due.</summary>
        public long LateFrames => _late;

        public long WorstFrameUs => _worstUs;

        /// <summary>Gets a value indicating whether a command's change has yet to reach the chips.</summary>
        public bool IsCommandPending => (_outputs.Changes & Change.Command) != 0;

        public void Attach(IChores chores)
        {
            _chores = chores;
            _choresDueUs = 0;
        }

        /// <summary>Takes over the frame rate and the power budget.</summary>
        public void Configure(Settings settings)
        {
            // Rounded up, so that a step that is a whole number of frames is not just missed.
            long periodUs = (999_999 / settings[Key.FrameRate]) + 1;
            if (periodUs != _periodUs)
            {
                _countedFrames = Frames + _late;
                _dueUs += (TickUs - ((_dueUs - _gridUs) % TickUs)) % TickUs;
                _countedToUs = _dueUs;
                _periodUs = periodUs;
            }

            _outputs.Budget.Configure(settings);
            _outputs.Mark(Change.Command);
            _plainChanges = _outputs.Budget.LimitUa == 0 ? Change.Chain : -1;
        }

        public void ResetStatistics()
        {
            _countedFrames = _late = _worstUs = 0;
            _countedToUs = _dueUs;
        }

        /// <summary>Runs passes of the loop: a frame if one is due, the chores if any are, then sleep.</summary>
        public void Run(int passes) => Loop(_clock.NowMicroseconds, passes);

        public void KeepUp()
        {
            if (_clock.NowMicroseconds >= _dueUs)
            {
                Loop(_clock.NowMicroseconds, FrameOnly);
                _chores?.Drain();
            }
        }

        /// <summary>Lets about a tick pass, for a command that waits. Frames and queued output go on.</summary>
        public void Idle()
        {
            if (_clock.NowMicroseconds < _dueUs)
            {
                _clock.SleepToTick();
            }

            KeepUp();
            _chores?.Drain();
        }

        /// <summary>Waits until what commands have changed is on the chips.</summary>
        public void Settle()
        {
            while (IsCommandPending)
            {
                Idle();
            }
        }

        // One method, because on nanoCLR a call and its locals cost as much as the frame's own work.
        private void Loop(long nowUs, int passes)
        {
            ITickClock clock = _clock;
            do
            {
                long frameUs = _dueUs;
                if (nowUs >= frameUs)
                {
                    if (nowUs >= (_dueUs = frameUs + _periodUs))
                    {
                        frameUs = SkipTo(nowUs);
                    }

                    int changes = 0;
                    for (Animation? animation = _stage.First; animation != null; animation = animation.Next)
                    {
                        changes |= animation.Advance(frameUs);
                    }

                    if ((changes | _outputs.Changes) == _plainChanges)
                    {
                        _chain!.Send();
                        _outputs.Changes = 0;
                        _chainSentUs = frameUs;
                    }
                    else if ((changes | _outputs.Changes) != 0 || frameUs - _chainSentUs >= RefreshUs)
                    {
                        Flush(changes, frameUs);
                    }

                    long beganUs = nowUs;
                    if ((nowUs = clock.NowMicroseconds) - beganUs > _worstUs)
                    {
                        _worstUs = nowUs - beganUs;
                    }

                    if (passes == FrameOnly)
                    {
                        return;
                    }
                }

                if (nowUs >= _choresDueUs || _link.BytesToRead != 0)
                {
                    _choresDueUs = _chores!.Run(nowUs);
                    nowUs = clock.NowMicroseconds;
                }

                if (nowUs < _dueUs)
                {
                    nowUs = clock.SleepToTick();
                }
            }
            while (--passes > 0);
        }

        private long SkipTo(long nowUs)
        {
            long skipped = ((nowUs - _dueUs) / _periodUs) + 1;
            _late += skipped;
            _dueUs += skipped * _periodUs;
            return _dueUs - _periodUs;
        }

        private void Flush(int changes, long frameUs)
        {
            changes |= _outputs.Changes;
            if ((changes & Change.Chain) != 0 || frameUs - _chainSentUs >= RefreshUs)
            {
                // The chain cannot be read back, so a refresh is what undoes a glitch or a brown-out.
                changes |= Change.Chain;
                _chainSentUs = frameUs;
            }

            _outputs.Changes = changes;
            _stage.Flush();
        }
    }
}
