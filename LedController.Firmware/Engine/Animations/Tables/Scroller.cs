using System;

namespace LedController.Engine
{
    /// <summary>A pattern, repeated along a target's route, that moves an LED a step. The target is a window that slides along the repeats.</summary>
    public sealed class Scroller : TableAnimation
    {
        private readonly long _stepUs;
        private readonly long _totalSteps;
        private readonly long _count;

        // The position for each step. Neighbours that look alike share one, so that their frame is not sent twice.
        private readonly ushort[] _positions;

        private Scroller(LedSet target, Lane[] lanes, byte[] pattern, Steps steps, IPacer pacer)
            : base(target, lanes, pattern.Length, pacer)
        {
            int count = pattern.Length;
            _count = count;
            _stepUs = steps.StepUs;
            _totalSteps = Total(count, steps.Repeat);
            _positions = new ushort[count];

            // Past the first, each whole repeat in the window only adds the same lit LEDs to every position.
            int repeats = target.Count > count ? (target.Count / count) - 1 : 0;
            int width = target.Count - (repeats * count);
            int lit = 0;
            int lastEdge = -1;
            int same = 0;
            for (int place = 0; place < count + width - 1; place++)
            {
                int position = place - width + 1;
                int entering = pattern[place % count];
                lit += (place < count ? entering * (repeats + 1) : entering) - (position > 0 ? pattern[position - 1] : 0);
                lastEdge = place > 0 && entering != pattern[(place - 1) % count] ? place : lastEdge;
                if (position >= 0)
                {
                    same = lastEdge >= position ? position : same;
                    LitAt[position] = (ushort)lit;

                    // The picture moves against the window.
                    _positions[steps.Reverse ? position : (count - position) % count] = (ushort)same;
                }

                if ((place & 15) == 0)
                {
                    pacer.KeepUp();
                }
            }
        }

        /// <summary>Prepares a pattern, a 0 or 1 for each LED, that moves towards the end of the route.</summary>
        public static Scroller? ForPattern(IWorkspace workspace, Outputs outputs, LedSet target, byte[] pattern, Steps steps)
        {
            int[] legs = Route.Legs(target);
            if (!workspace.Borrow(Lane.ObjectBytes * legs.Length / 2))
            {
                return null;
            }

            Lane[] lanes = new Lane[legs.Length / 2];
            for (int i = 0; i < legs.Length; i += 2)
            {
                bool falls = legs[i] > legs[i + 1];
                int low = legs[falls ? i + 1 : i];
                lanes[i / 2] = new Lane(outputs.PlaneOf(low), low, legs[falls ? i : i + 1] + 1 - low, pattern.Length, slides: true, backwards: falls);
                workspace.KeepUp();
            }

            if (!Lane.Allocate(lanes, ((lanes.Length == 1 ? 8 : 4) * pattern.Length) + ((pattern.Length + target.Count) / 4), workspace))
            {
                return null;
            }

            Load(lanes, pattern, target, workspace);
            return new Scroller(target, lanes, pattern, steps, workspace);
        }

        public override int Advance(long nowUs)
        {
            // The argument becomes the step, since each local costs nanoCLR time on every call.
            if ((nowUs = (nowUs - StartUs) / _stepUs) >= _totalSteps)
            {
                return FinishDark();
            }

            if (Table == null)
            {
                return Show(_positions[(int)(nowUs % _count)]);
            }

            if (Shown == (Shown = _positions[(int)(nowUs % _count)]))
            {
                return 0;
            }

            Array.Copy(Table, Starts[Shown], Frame, FrameIndex, WordCount);
            return Drawn;
        }

        // A leg that runs downwards slides the other way along the same places, read from their end.
        private static void Load(Lane[] lanes, byte[] pattern, LedSet target, IPacer pacer)
        {
            int places = pattern.Length + target.Count - 1;
            ushort[]? forwards = null;
            ushort[]? backwards = null;
            int place = 0;
            foreach (Lane lane in lanes)
            {
                ushort[] bits = lane.IsBackwards ? backwards ??= Pack(pattern, places, true, pacer) : forwards ??= Pack(pattern, places, false, pacer);
                int offset = lane.IsBackwards ? target.Count - place - lane.Count : place;
                for (int row = 0; row < lane.Rows; row++)
                {
                    lane.Load(row, bits, offset + row, pacer);
                }

                place += lane.Count;
            }
        }

        // Packs the places into words, but stops where the words start to repeat.
        private static ushort[] Pack(byte[] pattern, int places, bool backwards, IPacer pacer)
        {
            int count = pattern.Length;
            int period = count / ((count | 16) & -(count | 16));
            int needed = (places >> 4) + 3;
            ushort[] bits = new ushort[period < needed ? period : needed];
            int stride = backwards ? count - 1 : 1;
            for (int i = 0, place = backwards ? (places - 1) % count : 0; i < bits.Length; i++)
            {
                int word = 0;
                for (int bit = 0; bit < 16; bit++, place = (place + stride) % count)
                {
                    word |= pattern[place] << bit;
                }

                bits[i] = (ushort)word;
                pacer.KeepUp();
            }

            return bits;
        }
    }
}
