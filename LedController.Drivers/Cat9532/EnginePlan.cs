namespace LedController.Drivers
{
    /// <summary>
    /// Shares the CAT9532's two engines out. Dim levels have first call, since software cannot make them;
    /// blinks take what is left; and whatever is already running stays where it is.
    /// </summary>
    internal static class EnginePlan
    {
        /// <summary>Places up to two levels (0 for none) and the blinks, given what the chip is running now.</summary>
        public static void Assign(int dimmer, int brighter, BlinkGroups blinks, Registers chip, out int engine0, out int engine1)
        {
            int running0 = chip.Engine0;
            int running1 = chip.Engine1;
            if (brighter != 0)
            {
                bool swap = Affinity(dimmer, running1) + Affinity(brighter, running0) > Affinity(dimmer, running0) + Affinity(brighter, running1);
                engine0 = swap ? brighter : dimmer;
                engine1 = swap ? dimmer : brighter;
                return;
            }

            bool anyBlinks = blinks.Leds != 0;
            int first = anyBlinks ? blinks.Surviving(running0, 0) : 0;
            int second = anyBlinks ? blinks.Surviving(running1, first) : 0;
            if (dimmer != 0)
            {
                // Of two blinks the slower gives way, as software shows it better.
                bool useSecond = first != 0
                    ? second == 0 || Engine.BlinkPeriodMsOf(second) >= Engine.BlinkPeriodMsOf(first)
                    : second == 0 && Affinity(dimmer, running1) > Affinity(dimmer, running0);
                if (useSecond)
                {
                    second = dimmer;
                }
                else
                {
                    first = dimmer;
                }
            }

            if (anyBlinks)
            {
                first = first != 0 ? first : blinks.Waiting(second);
                second = second != 0 ? second : blinks.Waiting(first);
            }

            // An idle engine keeps its setting, which then needs no write.
            engine0 = first != 0 ? first : running0 & Engine.Setting;
            engine1 = second != 0 ? second : running1 & Engine.Setting;
        }

        // Sharing LEDs counts for more than sharing a value, so that fades which cross do not trade engines.
        private static int Affinity(int level, int running) =>
            ((level & running & Engine.Leds) != 0 ? 4 : 0) + (((level ^ running) & Engine.Setting) == 0 ? 1 : 0);
    }
}
