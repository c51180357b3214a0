using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    internal sealed class ScrollEffect : Effect
    {
        public override string Forms => "scroll [step=100ms] [pattern=0011] [dir=forward] [repeat=forever]";

        public override string Summary => "a repeating pattern, in binary or after 0x, whose last digit is the first LED";

        public override string Example => "play cat4016 scroll pattern=0x0F";

        public override Animation? Read(Request request, LedSet target, EffectTools tools)
        {
            Steps steps = tools.ReadSteps(request);
            byte[] pattern = request.Option("pattern") ? ReadPattern(request) : new byte[] { 1, 1, 0, 0 };
            return request.Finish() ? Scroller.ForPattern(tools.WorkspaceFor(request), tools.Outputs, target, pattern, steps) : null;
        }

        private static byte[] ReadPattern(Request request)
        {
            byte[] text = request.Text;
            bool hasPrefix = request.End - request.Start >= 2 && text[request.Start] == '0' && text[request.Start + 1] is (byte)'x' or (byte)'b';
            int bitsPerDigit = hasPrefix && text[request.Start + 1] == 'x' ? 4 : 1;
            int length = bitsPerDigit * (request.End - request.Start - (hasPrefix ? 2 : 0));
            const string Advice = "; use binary digits, or hexadecimal ones after 0x";
            if (length < 2 || length > Channels.ChainEnd)
            {
                request.Fail(request.Shown + " is not a pattern of 2 to " + Channels.ChainEnd + " LEDs" + Advice);
            }

            byte[] pattern = new byte[request.Ok ? length : 0];
            for (int led = 0, i = request.End - 1; led < pattern.Length && request.Ok; i--)
            {
                int value = HexFrame.ValueOf(text[i]);
                if (value < 0 || value >> bitsPerDigit != 0)
                {
                    request.Fail(request.Shown + " is not a pattern" + Advice);
                }

                for (int bit = 0; bit < bitsPerDigit; bit++)
                {
                    pattern[led++] = (byte)((value >> bit) & 1);
                }

                if ((i & 15) == 0)
                {
                    request.Pacer.KeepUp();
                }
            }

            return pattern;
        }
    }
}
