using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Says something about a dimmable channel, or nothing with an empty string.</summary>
    internal delegate string Describer(Context context, int channel);

    /// <summary>Walks the runs of neighbouring dimmable channels about which the same thing is said.</summary>
    internal sealed class ChannelRuns
    {
        private readonly Context _context;
        private readonly Describer _describe;
        private readonly int[] _channels;
        private int _index;

        public ChannelRuns(Context context, LedSet leds, Describer describe)
        {
            _context = context;
            _describe = describe;
            _channels = leds.Within(Channels.Cat9532, Channels.End).ToArray();
        }

        public string Target { get; private set; } = string.Empty;

        public string Text { get; private set; } = string.Empty;

        public bool MoveNext()
        {
            while (_index < _channels.Length)
            {
                int first = _channels[_index++];
                int end = first + 1;
                Text = Describe(first);
                for (; Text.Length > 0 && _index < _channels.Length && _channels[_index] == end && Describe(end) == Text; end++)
                {
                    _index++;
                }

                if (Text.Length > 0)
                {
                    Target = Targets.Write(LedSet.Range(first, end), _context.Outputs.Present, _context.Scheduler);
                    return true;
                }
            }

            return false;
        }

        private string Describe(int channel)
        {
            _context.Scheduler.KeepUp();
            return _describe(_context, channel);
        }
    }
}
