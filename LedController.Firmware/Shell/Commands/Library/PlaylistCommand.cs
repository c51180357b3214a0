using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class PlaylistCommand : Command
    {
        private const string What = "a scene, an effect or an animation";

        private readonly PlaylistPlayer _player;
        private readonly SceneLibrary _scenes;
        private readonly EffectPlayer _effects;
        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly HeapGuard _heap;

        public PlaylistCommand(PlaylistPlayer player, SceneLibrary scenes, EffectPlayer effects, Targets targets, Outputs outputs, HeapGuard heap)
        {
            _player = player;
            _scenes = scenes;
            _effects = effects;
            _targets = targets;
            _outputs = outputs;
            _heap = heap;
        }

        public override string Forms => "playlist ITEM TIME ... [target=cat4016] [repeat=forever] [fade=TIME]";

        public override string Summary => "step through scenes, effects and animations";

        public override string Example => "playlist day 10s \"chase step=20ms\" 5s fade=1s";

        public override string Details => "ITEM: a scene, or an effect or animation to play on the target; with options, in quotes";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            string scenes = _scenes.Names;
            string known = Choices.Add(scenes, _effects.Names);
            string command = "playlist";
            ArrayList items = new();
            int[] durationsMs = new int[Playlist.MaxItems];
            bool hasScene = false;
            bool hasEffect = false;
            do
            {
                string item = ReadItem(request, known, out string written);
                int durationMs = request.ReadTime(100);
                if (items.Count < Playlist.MaxItems || request.Fail("a playlist holds " + Playlist.MaxItems + " items at most"))
                {
                    durationsMs[items.Add(item)] = durationMs;
                }

                hasScene |= Choices.Contains(scenes, item);
                hasEffect |= !Choices.Contains(scenes, item);
                command += " " + written + " " + Format.Time(durationMs);
                request.Pacer.KeepUp();
            }
            while (request.HasWord);
            bool hasTarget = request.Option("target");
            LedSet target = LedSet.Empty;
            if (hasEffect)
            {
                target = hasTarget ? _targets.AsLeds(request) : _targets.Require(request, 0);
            }

            int repeat = Options.ReadRepeat(request);
            int fadeMs = request.Option("fade") ? request.AsMilliseconds(0) : 0;
            if (!request.Finish() || !_heap.Claim(request, 500 + (3 * command.Length), "this playlist") || !CheckEffects(request, items, scenes, target))
            {
                AdviseOnTarget(request, hasTarget);
                return;
            }

            // CAT9532 LEDs are always numbered, so that a scene keeps the layout when a pin becomes I/O.
            command += hasEffect ? " target=" + TargetText.WriteRoute(target, _outputs.Present.Except(LedSet.Range(Channels.Cat9532, Channels.Cat9532End)), request.Pacer) : string.Empty;
            command += repeat == Animation.Forever ? string.Empty : " repeat=" + repeat;
            command += fadeMs == 0 ? string.Empty : " fade=" + Format.Time(fadeMs);
            LedSet scope = hasScene ? _outputs.Usable : target.Except(_outputs.IoPins);
            _player.Begin(request, new Playlist(command, (string[])items.ToArray(typeof(string)), durationsMs, repeat, scope)
            {
                Target = target,
                FadeMs = fadeMs,
                LeftOut = (hasScene ? _outputs.Present : target).Except(scope),
            });
            AdviseOnTarget(request, hasTarget);
        }

        private static void AdviseOnTarget(Request request, bool hasTarget)
        {
            if (!request.Ok && !hasTarget && (request.Error!.IndexOf("a cat4016 LED") == 0 || request.Error.IndexOf("this board has no cat4016") == 0))
            {
                request.Advise("; or play it on other LEDs with target=TARGET");
            }
        }

        // A quoted item is an effect with options, and is only ever read as that.
        private static string ReadItem(Request request, string known, out string written)
        {
            string item = written = request.Word("ITEM");
            if (item[0] != '"')
            {
                if (!Choices.Contains(known, item))
                {
                    request.Unknown(item, What, known);
                }

                return item;
            }

            Request words = Request.Of(item.Substring(1), request.Pacer);
            request.Fail(words.Error);
            item = words.Rest();
            if (item.Length == 0 || item.IndexOf('"') >= 0 || item.IndexOf('\\') >= 0)
            {
                request.Fail(request.Shown + " is not an effect with its options, such as \"chase step=20ms\"");
            }

            bool hasOptions = item.IndexOf(' ') >= 0;
            if (!hasOptions && !Choices.Contains(known, item))
            {
                request.Unknown(item, What, known);
            }

            written = hasOptions ? "\"" + item + "\"" : item;
            return item;
        }

        // A wrong option must be refused now, and not when its turn comes. A user's animation is read only then, to save its heap.
        private bool CheckEffects(Request request, ArrayList items, string scenes, LedSet target)
        {
            for (int i = 1; i < items.Count && request.Ok; i++)
            {
                string item = (string)items[i]!;
                if (!Choices.Contains(scenes, item) && (item.IndexOf(' ') >= 0 || _effects.Rows.Find(item) != null))
                {
                    _player.Try(request, target, item);
                }
            }

            return request.Ok;
        }
    }
}
