using System;
using System.Collections;
using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>The running animations. Each channel has one owner at most: the last cue that named it.</summary>
    public sealed class Stage
    {
        public const int MaxAnimations = 32;

        internal Animation? First;

        private readonly Outputs _outputs;
        private readonly ushort[] _chainBefore;

        // Lit CAT4016 LEDs that no animation owns, kept up only under a budget.
        private int _stillLit;

        // While a stream or the self-test has the outputs: the show's animations, and each dimmable channel's level and blink.
        private Animation? _suspended;
        private int[]? _suspendedLevels;

        public Stage(Outputs outputs)
        {
            _outputs = outputs;
            _chainBefore = new ushort[outputs.Chain.Words.Length];
        }

        public Outputs Outputs => _outputs;

        public bool IsSuspended => _suspendedLevels != null;

        /// <summary>Returns the running animations, oldest first.</summary>
        public ArrayList List()
        {
            ArrayList animations = new();
            for (Animation? animation = First; animation != null; animation = animation.Next)
            {
                animations.Add(animation);
            }

            return animations;
        }

        /// <summary>Returns whether the cues would leave no more than <see cref="MaxAnimations"/> running.</summary>
        public bool HasRoomFor(ArrayList cues)
        {
            ArrayList all = List();
            if (all.Count + cues.Count <= MaxAnimations)
            {
                return true;
            }

            foreach (Cue cue in cues)
            {
                all.Add(cue);
            }

            int running = 0;
            LedSet taken = LedSet.Empty;
            for (int i = all.Count - 1; i >= 0; i--)
            {
                Cue cue = (Cue)all[i]!;
                running += cue is Animation && !cue.Owned.Except(taken).IsEmpty ? 1 : 0;
                taken = i >= all.Count - cues.Count ? taken.Union(cue.Owned) : taken;
            }

            return running <= MaxAnimations;
        }

        /// <summary>Applies cues in order, between two frames. Animations count their time from <paramref name="startUs"/>.</summary>
        public void Apply(ArrayList cues, long startUs)
        {
            ushort[] words = _outputs.Chain.Words;
            bool chainWasClean = (_outputs.Changes & Change.Chain) == 0;
            Array.Copy(words, 0, _chainBefore, 0, words.Length);
            foreach (Cue cue in cues)
            {
                if (!cue.Owned.IsEmpty)
                {
                    Release(cue.Owned);
                    cue.Start(_outputs, startUs);
                    if (cue is Animation animation)
                    {
                        _outputs.Mark(animation.Advance(startUs));
                        _outputs.ApplySwitches();
                        Append(animation);
                    }
                }
            }

            Sweep();
            _outputs.Mark(Change.Command);
            if (chainWasClean && (_outputs.Changes & Change.Chain) != 0 && AreEqual(words, _chainBefore))
            {
                _outputs.Changes &= ~Change.Chain;
            }
        }

        /// <summary>Ends an animation and leaves its LEDs as they are.</summary>
        public void Freeze(Animation animation)
        {
            animation.IsDone = true;
            Sweep();
            _outputs.Mark(Change.Recount);
        }

        /// <summary>Sets the show aside and turns its LEDs off. Its animations keep their place in time.</summary>
        public void Suspend()
        {
            int[] channels = _outputs.Present.Within(Channels.Cat9532, Channels.End).ToArray();
            int[] levels = new int[2 * channels.Length];
            for (int i = 0; i < channels.Length; i++)
            {
                levels[2 * i] = _outputs.LevelOf(channels[i]);
                levels[(2 * i) + 1] = _outputs.BlinkPeriodMsOf(channels[i]);
            }

            if (IsAnimated(Channels.Brightness))
            {
                _outputs.Set(Channels.Brightness, Channels.End, Level.Max, 0);
            }

            Array.Copy(_outputs.Chain.Words, 0, _chainBefore, 0, _chainBefore.Length);
            _suspendedLevels = levels;
            _suspended = First;
            First = null;
            _outputs.SetLevel(_outputs.Present.Within(0, Channels.Brightness).Bounds, 0);
            _outputs.Mark(Change.Command);
        }

        public void Resume()
        {
            int[] channels = _outputs.Present.Within(Channels.Cat9532, Channels.End).ToArray();
            for (int i = 0; i < channels.Length; i++)
            {
                _outputs.Set(channels[i], channels[i] + 1, _suspendedLevels![2 * i], _suspendedLevels[(2 * i) + 1]);
            }

            Array.Copy(_chainBefore, 0, _outputs.Chain.Words, 0, _chainBefore.Length);
            First = _suspended;
            _suspended = null;
            _suspendedLevels = null;
            _outputs.Mark(Change.Chain | Change.Command);
        }

        public bool IsAnimated(int channel)
        {
            Animation? animation = First;
            while (animation != null && !animation.Owned.Contains(channel))
            {
                animation = animation.Next;
            }

            return animation != null;
        }

        /// <summary>Finishes a frame whose animations have advanced.</summary>
        internal void Flush()
        {
            int changes = _outputs.Changes;
            if ((changes & Change.Switches) != 0)
            {
                _outputs.ApplySwitches();
            }

            if ((changes & Change.Finished) != 0)
            {
                Sweep();
            }

            _outputs.Flush(_outputs.Budget.LimitUa == 0 ? 0 : CountLit((changes & (Change.Command | Change.Finished | Change.Recount)) != 0));
        }

        private static bool AreEqual(ushort[] a, ushort[] b)
        {
            // From the end, where the first LEDs are.
            int i = a.Length - 1;
            while (i >= 0 && a[i] == b[i])
            {
                i--;
            }

            return i < 0;
        }

        private int CountLit(bool ownersChanged)
        {
            if (ownersChanged)
            {
                _stillLit = _outputs.Chain.CountLit(_outputs.ChainLeds.Bounds);
            }

            int moving = 0;
            for (Animation? animation = First; animation != null; animation = animation.Next)
            {
                if (ownersChanged)
                {
                    _stillLit -= _outputs.Chain.CountLit(animation.OwnedOnChain.Bounds);
                }

                int lit = animation.LitAtMost;
                moving += lit < animation.OwnedOnChain.Count ? lit : animation.OwnedOnChain.Count;
            }

            return _stillLit + moving;
        }

        private void Release(LedSet leds)
        {
            for (Animation? animation = First; animation != null; animation = animation.Next)
            {
                LedSet left = animation.Owned.Except(leds);
                if (left.IsEmpty)
                {
                    animation.IsDone = true;
                }
                else if (left.Count < animation.Owned.Count)
                {
                    animation.Keep(left);
                    animation.Reshape();
                }
            }
        }

        private void Append(Animation animation)
        {
            if (First == null)
            {
                First = animation;
                return;
            }

            Animation last = First;
            while (last.Next != null)
            {
                last = last.Next;
            }

            last.Next = animation;
        }

        private void Sweep()
        {
            while (First != null && First.IsDone)
            {
                First = First.Next;
            }

            for (Animation? animation = First; animation != null; animation = animation.Next)
            {
                while (animation.Next != null && animation.Next.IsDone)
                {
                    animation.Next = animation.Next.Next;
                }
            }
        }
    }
}
