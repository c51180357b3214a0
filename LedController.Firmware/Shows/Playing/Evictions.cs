using System.Collections;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>
    /// Frees the frames of animations that a command is about to replace, when old and new do not fit the heap together.
    /// Their LEDs hold still meanwhile. If the command fails after all, they are prepared again and go on in their own time.
    /// </summary>
    public sealed class Evictions : IReclaimer
    {
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Cues _cues;
        private readonly Scheduler _scheduler;
        private ArrayList? _evicted;

        public Evictions(Stage stage, Outputs outputs, Cues cues, Scheduler scheduler)
        {
            _stage = stage;
            _outputs = outputs;
            _cues = cues;
            _scheduler = scheduler;
        }

        public bool Reclaim(long bytes)
        {
            ArrayList doomed = new();
            for (Animation? animation = _stage.First; animation != null && _cues.Doomed != null; animation = animation.Next)
            {
                if (animation is TableAnimation table && _cues.Doomed.Covers(table.Owned))
                {
                    doomed.Add(table);
                    bytes -= table.Bytes;
                }
            }

            if (bytes > 0)
            {
                return false;
            }

            foreach (Animation animation in doomed)
            {
                if (!_stage.Freeze(animation))
                {
                    return false;
                }

                _evicted ??= new ArrayList();
                _evicted.Add(new Evicted(Recipe.Describe(animation, _outputs.Usable, 0, _scheduler), animation));
            }

            return true;
        }

        /// <summary>Ends a command, whose cues must be gone. If it has failed, what was evicted for it plays again.</summary>
        internal void Settle(bool hasFailed, ILineReader lines)
        {
            ArrayList? evicted = _evicted;
            _evicted = null;
            for (int i = 0; hasFailed && evicted != null && i < evicted.Count; i++)
            {
                Evicted one = (Evicted)evicted[i]!;
                Outcome outcome = new(_scheduler);
                _cues.WillTake(LedSet.Empty);
                lines.AddLine(outcome, one.Command);
                if (outcome.Ok)
                {
                    _cues.Limit(null, one.Owned);
                    _stage.Apply(_cues.First, one.StartUs, _scheduler.NextFrameUs, endsAlerts: false);
                }

                _cues.Clear();
            }
        }

        private sealed class Evicted
        {
            public readonly string Command;
            public readonly LedSet Owned;
            public readonly long StartUs;

            public Evicted(string command, Animation animation)
            {
                Command = command;
                Owned = animation.Owned;
                StartUs = animation.StartUs;
            }
        }
    }
}
