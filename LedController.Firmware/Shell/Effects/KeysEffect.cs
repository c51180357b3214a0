using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    internal sealed class KeysEffect : Effect
    {
        private const int MaxKeys = 32;

        public override string Forms => "keys LEVEL TIME ... [repeat=forever]";

        public override string Summary => "a travel to each level in its time";

        public override string Example => "play cat32 keys on 100ms 20% 400ms 20% 1s";

        public override Animation Read(Request request, LedSet target, EffectTools tools)
        {
            int[] keys = new int[2 * MaxKeys];
            int count = 0;
            long totalMs = 0;
            do
            {
                int place = 2 * (count++ % MaxKeys);
                keys[place] = request.ReadLevel();
                totalMs += keys[place + 1] = request.ReadTime(0);
                request.Pacer.KeepUp();
            }
            while (request.HasWord);
            if (count > MaxKeys || totalMs == 0)
            {
                request.Fail("keys takes 1 to " + MaxKeys + " pairs of a level and a time, and one time must be above zero");
            }

            Targets.CheckDimmable(request, target);
            return new Keyframes(target, Arrays.Resize(keys, request.Ok ? 2 * count : 2), Options.ReadRepeat(request));
        }
    }
}
