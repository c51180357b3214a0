using System;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>A list of items and its place in time. LEDs that a later command names leave it; when none is left, it ends.</summary>
    public sealed class Playlist
    {
        public const int MaxItems = 32;

        private readonly string[] _items;
        private readonly int[] _durationsMs;
        private readonly long _totalSteps;
        private readonly long _roundUs;
        private long _step;

        public Playlist(string command, string[] items, int[] durationsMs, int repeat, LedSet scope)
        {
            Command = command;
            Scope = FullScope = Target = scope;
            _items = items;
            _durationsMs = durationsMs;
            _totalSteps = repeat == Animation.Forever ? long.MaxValue : (long)repeat * items.Length;
            foreach (int durationMs in durationsMs)
            {
                _roundUs += durationMs * 1000L;
            }
        }

        public string Command { get; }

        public LedSet FullScope { get; }

        /// <summary>Gets or sets the channels that its steps may still change.</summary>
        public LedSet Scope { get; set; }

        /// <summary>Gets or sets where its effects and animations play.</summary>
        public LedSet Target { get; set; }

        /// <summary>Gets or sets the pins that it does not have because they were I/O when it began.</summary>
        public LedSet LeftOut { get; set; } = LedSet.Empty;

        /// <summary>Gets or sets the time that each step's levels take to fade in.</summary>
        public int FadeMs { get; set; }

        /// <summary>Gets or sets a value indicating whether it is the demo, whose items are lines of commands.</summary>
        public bool IsDemo { get; set; }

        /// <summary>Gets or sets the brightness that it leaves the chain with.</summary>
        public int EndBrightness { get; set; } = Drivers.Level.Max;

        public long NextStepUs { get; private set; }

        /// <summary>Gets the present item, or null after the last.</summary>
        public string? Item => _step < _totalSteps ? _items[(int)(_step % _items.Length)] : null;

        public bool Holds(string name) => Array.IndexOf(_items, name) >= 0;

        public void Start(long startUs) => NextStepUs = startUs + (_durationsMs[0] * 1000L);

        /// <summary>Moves on to the step whose time it is.</summary>
        public void Step(long nowUs)
        {
            // After a long stream, whole rounds have passed.
            long rounds = (nowUs - NextStepUs) / _roundUs;
            NextStepUs += rounds * _roundUs;
            _step += rounds * _items.Length;
            do
            {
                NextStepUs += _durationsMs[(int)(++_step % _items.Length)] * 1000L;
            }
            while (NextStepUs <= nowUs && _step < _totalSteps);
        }
    }
}
