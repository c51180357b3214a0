using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>
    /// Frees the frames of animations that a command is about to replace, when old and new do not fit the heap together.
    /// Their LEDs hold still meanwhile. If the command fails after all, they are prepared again and go on in their own time.
    /// </summary>
    internal sealed class Evictions : IReclaimer
    {
        private readonly Context _context;
        private readonly ArrayList _evicted = new();

        public Evictions(Context context)
        {
            _context = context;
        }

        /// <summary>Gets or sets the channels that the command being read will take, once that is known.</summary>
        public LedSet? Doomed { get; set; }

        public bool Reclaim(long bytes)
        {
            ArrayList doomed = new();
            foreach (Animation animation in _context.Stage.List())
            {
                if (Doomed != null && animation is TableAnimation table && animation.Owned.Except(Doomed).IsEmpty)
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
                _evicted.Add(new Evicted(animation));
                _context.Stage.Freeze(animation);
            }

            return true;
        }

        /// <summary>Ends a command. The show must hold no cues.</summary>
        public void Settle(bool hasFailed)
        {
            for (; _evicted.Count > 0; _evicted.RemoveAt(0))
            {
                Evicted evicted = (Evicted)_evicted[0]!;
                if (hasFailed)
                {
                    Doomed = LedSet.Empty;
                    _context.Show.Restart(evicted.Command, evicted.Owned, evicted.StartUs);
                }
            }

            Doomed = null;
        }

        private sealed class Evicted
        {
            public Evicted(Animation animation)
            {
                Command = animation.Command;
                Owned = animation.Owned;
                StartUs = animation.StartedAtUs;
            }

            public string Command { get; }

            public LedSet Owned { get; }

            public long StartUs { get; }
        }
    }
}
