using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Writes targets such as <c>cat9532:0-3,8+cat32</c>.</summary>
    public static class TargetText
    {
        /// <summary>Writes a set in rising order. A chip's name alone stands for all of its <paramref name="present"/> LEDs.</summary>
        public static string Write(LedSet leds, LedSet present, IPacer pacer) => Write(leds, false, present, present, pacer);

        /// <summary>Writes a target in the order of its route.</summary>
        public static string WriteRoute(LedSet target, LedSet present, IPacer pacer) => Write(target, true, present, present, pacer);

        /// <summary>Writes a target with every LED numbered, so that it means the same on a board with more.</summary>
        public static string SpellOut(LedSet target, bool asRoute, LedSet present, IPacer pacer) => Write(target, asRoute, LedSet.Empty, present, pacer);

        /// <summary>Writes a list such as <c>0-3,8</c>, counting from the channel <paramref name="first"/>.</summary>
        public static string WriteList(LedSet leds, int first)
        {
            TextBuffer text = new(64);
            for (int i = 0; i < leds.Bounds.Length; i += 2)
            {
                (i == 0 ? text : text.Append(',')).AppendRange(leds.Bounds[i] - first, leds.Bounds[i + 1] - 1 - first);
            }

            return text.ToText();
        }

        /// <summary>Names a CAT9532 by its address.</summary>
        public static string NameCat9532(Cat9532Bank bank, int index) => "cat9532 0x" + bank.Chips[index].Address.ToString("X2");

        private static string Write(LedSet leds, bool asRoute, LedSet whole, LedSet present, IPacer pacer)
        {
            int[] legs = Route.Legs(asRoute || leds.Order == null ? leds : leds.InRisingOrder());
            TextBuffer text = new(80);
            for (int start = 0, end = 0; start < legs.Length; start = end)
            {
                Chip chip = Chip.Of(legs[start]);
                bool rises = true;
                for (; end < legs.Length && legs[end] < chip.End; end += 2)
                {
                    rises &= legs[end] <= legs[end + 1] && (end == start || legs[end] > legs[end - 1]);
                }

                (start == 0 ? text : text.Append('+')).Append(chip.Name);
                bool needsNumbers = !rises || !IsWhole(leds.Within(chip.First, chip.End), chip, whole, present);
                for (int i = start; i < end && needsNumbers; i += 2)
                {
                    text.Append(i == start ? ':' : ',').AppendRange(legs[i] - chip.First, legs[i + 1] - chip.First);
                    pacer.KeepUp();
                }
            }

            return text.ToText();
        }

        private static bool IsWhole(LedSet part, Chip chip, LedSet whole, LedSet present)
        {
            bool isOnlyDimmer = chip.IsDimmer && part.Count == 1 && part.Bounds[0] == chip.First && present.CountWithin(chip.First, chip.End) <= 1;
            return isOnlyDimmer || (part.Count == whole.CountWithin(chip.First, chip.End) && whole.Covers(part));
        }
    }
}
