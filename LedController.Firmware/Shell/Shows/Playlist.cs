using System;
using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Steps through scenes and animations. LEDs that a later command names leave it; when none is left, it ends.</summary>
    internal class Playlist
    {
        private const int MaxItems = 32;

        private readonly string[] _items;
        private readonly int[] _durationsMs;
        private readonly LedSet _target;
        private readonly long _totalSteps;
        private readonly long _roundUs;
        private long _step;

        protected Playlist(string command, string[] items, int[] durationsMs, int repeat, LedSet scope, LedSet target)
        {
            Command = command;
            Scope = FullScope = scope;
            _items = items;
            _durationsMs = durationsMs;
            _target = target;
            _totalSteps = repeat == Animation.Forever ? long.MaxValue : (long)repeat * items.Length;
            foreach (int durationMs in durationsMs)
            {
                _roundUs += durationMs * 1000L;
            }
        }

        public string Command { get; }

        public LedSet FullScope { get; }

        /// <summary>Gets the channels that its steps may still change.</summary>
        public LedSet Scope { get; private set; }

        public long NextStepUs { get; private set; }

        public static void Run(Context context, Request request)
        {
            string scenes = context.Store.Names(Scenes.Kind);
            string known = Choices.Add(scenes, context.Library.Names);
            string command = "playlist";
            ArrayList items = new();
            int[] durationsMs = new int[MaxItems];
            bool hasScene = false;
            bool hasAnimation = false;
            do
            {
                string item = request.Word("ITEM");
                if (!Choices.Contains(known, item))
                {
                    request.Unknown(item, "a scene or an animation", known);
                }

                int durationMs = request.ToMilliseconds(request.Word("TIME"), 100);
                if (items.Count < MaxItems || request.Fail("a playlist holds " + MaxItems + " items at most"))
                {
                    durationsMs[items.Add(item)] = durationMs;
                }

                bool isScene = Choices.Contains(scenes, item);
                hasScene |= isScene;
                hasAnimation |= !isScene;
                command += " " + item + " " + Format.Time(durationMs);
                request.Pacer.KeepUp();
            }
            while (request.HasWord);

            string word = request.Option("target", "cat4016");
            LedSet target = hasAnimation ? LightCommands.ToTarget(context, request, word) : LedSet.Empty;
            int repeat = Effects.ReadRepeat(request);
            if (request.End() && context.Heap.Claim(request, 400 + (3 * command.Length), "this playlist"))
            {
                command += (hasAnimation ? " target=" + Targets.Write(target, context.Outputs.Usable, request.Pacer) : string.Empty)
                    + (repeat == Animation.Forever ? string.Empty : " repeat=" + repeat);
                string[] names = (string[])items.ToArray(typeof(string));
                new Playlist(command, names, durationsMs, repeat, hasScene ? context.Outputs.Usable : target, target).Begin(context, request);
            }
        }

        public bool Holds(string name) => Array.IndexOf(_items, name) >= 0;

        public void Keep(LedSet leds) => Scope = Scope.Intersect(leds);

        public void Start(long startUs) => NextStepUs = startUs + (_durationsMs[0] * 1000L);

        /// <summary>Adds the cues of the step whose time it is. After the last, it adds darkness and returns false.</summary>
        public bool Step(Context context, Request request)
        {
            // After a long stream, whole rounds have passed.
            long rounds = (context.Scheduler.NextFrameUs - NextStepUs) / _roundUs;
            NextStepUs += rounds * _roundUs;
            _step += rounds * _items.Length;
            do
            {
                NextStepUs += _durationsMs[(int)(++_step % _items.Length)] * 1000L;
                request.Pacer.KeepUp();
            }
            while (NextStepUs <= context.Scheduler.NextFrameUs && _step < _totalSteps);

            AddStep(context, request);
            return _step < _totalSteps;
        }

        /// <summary>Adds the first step and the playlist itself to the show.</summary>
        protected void Begin(Context context, Request request)
        {
            if (context.Show.IsStepping)
            {
                request.Fail("a scene in a playlist cannot hold a playlist or the demo");
                return;
            }

            AddStep(context, request);
            context.Show.Add(this);
        }

        protected virtual void AddItem(Context context, Request request, string item)
        {
            if (context.Store.LengthOf(Scenes.Kind + " " + item) > 0)
            {
                Scenes.Prepare(context, request, item);
                return;
            }

            Flipbook? animation = _target.IsEmpty ? null : context.Library.Prepare(request, _target, item);
            if (animation != null || request.Fail("scene " + item + " is gone"))
            {
                context.Show.Add(animation!, "play", item);
            }
        }

        private void AddStep(Context context, Request request)
        {
            int first = context.Show.Count;
            context.Show.WillTake(Scope);
            context.Show.IsStepping = true;
            Scenes.AddDarkness(context);
            if (_step < _totalSteps)
            {
                AddItem(context, request, _items[(int)(_step % _items.Length)]);
            }

            context.Show.IsStepping = false;
            context.Show.Limit(first, Scope);
        }
    }
}
