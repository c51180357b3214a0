using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Says something about a dimmable channel, or nothing with an empty string.</summary>
    public delegate string Describer(int channel);

    /// <summary>Walks the runs of neighbouring dimmable channels about which the same thing is said.</summary>
    public sealed class ChannelRuns
    {
        private readonly Outputs _outputs;
        private readonly Stage _stage;
        private readonly IPacer _pacer;
        private readonly Describer _describe;
        private readonly int[] _bounds;
        private int _run;
        private int _next;
        private string? _nextText;

        public ChannelRuns(Outputs outputs, Stage stage, LedSet leds, Describer describe, IPacer pacer)
        {
            _outputs = outputs;
            _stage = stage;
            _pacer = pacer;
            _describe = describe;
            _bounds = leds.Within(Channels.Cat9532, Channels.End).Bounds;
        }

        public string Target { get; private set; } = string.Empty;

        public string Text { get; private set; } = string.Empty;

        public bool MoveNext()
        {
            while (_run < _bounds.Length)
            {
                int first = _next > _bounds[_run] ? _next : _bounds[_run];
                int limit = _bounds[_run + 1];
                Text = _nextText ?? _describe(first);
                do
                {
                    _pacer.KeepUp();
                    _next = Skip(_next > first ? _next : first, limit);
                    _nextText = _next < limit ? _describe(_next) : null;
                }
                while (_nextText != null && _nextText == Text);
                _run += _next < limit ? 0 : 2;
                if (Text.Length > 0)
                {
                    Target = TargetText.Write(LedSet.Range(first, _next), _outputs.Present, _pacer);
                    return true;
                }
            }

            return false;
        }

        // LEDs of one chip that are asked for and given the same, and that nothing animates, need one description between them.
        private int Skip(int channel, int limit)
        {
            if (channel >= Channels.Cat9532End || _stage.FirstNear(channel, limit) != null || _outputs.IoPins.Contains(channel))
            {
                return channel + 1;
            }

            Drivers.Cat9532 chip = _outputs.ChipOf(channel);
            int end = LevelRuns.EndOfRun(channel, chip.GetLedsAskedLike(channel & 15) & chip.GetLedsGivenLike(channel & 15));
            return end < limit ? end : limit;
        }
    }
}
