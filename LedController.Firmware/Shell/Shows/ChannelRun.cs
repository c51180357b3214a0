using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Says something about a dimmable channel, or nothing with an empty string.</summary>
    internal delegate string Describer(Context context, int channel);

    /// <summary>Neighbouring dimmable channels about which the same thing is said.</summary>
    internal sealed class ChannelRun
    {
        private ChannelRun(string target, string text)
        {
            Target = target;
            Text = text;
        }

        public string Target { get; }

        public string Text { get; }

        public static ArrayList Group(Context context, LedSet leds, Describer describe)
        {
            ArrayList runs = new();
            int[] channels = leds.Within(Channels.Cat9532, Channels.End).ToArray();
            int first = 0;
            string text = string.Empty;
            for (int i = 0; i <= channels.Length; i++)
            {
                context.Scheduler.KeepUp();
                string next = i < channels.Length ? describe(context, channels[i]) : string.Empty;
                if (i == 0 || next != text || (i < channels.Length && channels[i] != channels[i - 1] + 1))
                {
                    if (text.Length > 0)
                    {
                        runs.Add(new ChannelRun(Targets.Write(LedSet.Range(channels[first], channels[i - 1] + 1), context.Outputs.Present), text));
                    }

                    first = i;
                    text = next;
                }
            }

            return runs;
        }
    }
}
