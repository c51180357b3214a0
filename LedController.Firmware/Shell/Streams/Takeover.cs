using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Sets the show aside while a stream has the outputs, and gives them back.</summary>
    internal sealed class Takeover
    {
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Scheduler _scheduler;
        private readonly Show _show;
        private ChainStream? _chain;

        // What a command can change under a stream, as it was when the stream began.
        private int _brightness;
        private LedSet _ioPins = LedSet.Empty;

        public Takeover(Stage stage, Outputs outputs, Scheduler scheduler, Show show)
        {
            _stage = stage;
            _outputs = outputs;
            _scheduler = scheduler;
            _show = show;
        }

        public void Begin(StreamFeed feed)
        {
            // The stream stands in for an animation of the brightness, so that a command that ends that animation is noticed.
            int end = _stage.IsAnimated(Channels.Brightness) ? Channels.End : Channels.Brightness;
            _stage.Suspend(_scheduler.NextFrameUs);
            _brightness = _outputs.LevelOf(Channels.Brightness);
            _ioPins = _outputs.IoPins;
            FramePainter painter = new(_outputs, feed.Decoder.Newest);
            LedSet cat9532Leds = LedSet.Range(Channels.Cat9532, Channels.Cat9532End);
            _chain = new ChainStream(_outputs.Present.Within(0, end).Except(cat9532Leds), feed, painter);
            Cue last = _chain;
            for (int chip = 0; chip < _outputs.Devices.Cat9532s.Length; chip++)
            {
                int channel = Channels.Cat9532 + (Cat9532.LedCount * chip);
                last.NextCue = new Cat9532Stream(LedSet.Range(channel, channel + Cat9532.LedCount).Except(_ioPins), chip, feed, painter, _scheduler);
                last = last.NextCue;
            }

            Apply(_chain);
        }

        /// <summary>Puts the newest frame on the chain and the backlights, without waiting for the scheduler's next.</summary>
        public void ShowNow() => _scheduler.SendNow(_chain!.Paint());

        /// <summary>Brings the show back, with what commands have changed meanwhile.</summary>
        public void Resume()
        {
            int brightness = _outputs.LevelOf(Channels.Brightness);
            bool wasSet = brightness != _brightness || (_chain!.Target.Contains(Channels.Brightness) && !_stage.IsAnimated(Channels.Brightness));

            // The show knows nothing of a pin that has become an LED since.
            _outputs.SetLevel(_ioPins.Except(_outputs.IoPins).Bounds, 0);
            _stage.Resume(_scheduler.NextFrameUs);
            _chain = null;
            if (wasSet)
            {
                Apply(new LevelCue(LedSet.One(Channels.Brightness), brightness));
            }

            if (_outputs.IoPins != _ioPins)
            {
                _show.Withdraw(_outputs.IoPins);
            }
        }

        /// <summary>Ends the show for good, and leaves the last frame as if commands had set it.</summary>
        public void Hold()
        {
            foreach (Animation animation in _stage.List())
            {
                // On a crowded bus a CAT9532 may still be waiting for its turn.
                (animation as Cat9532Stream)?.Paint();
                _stage.Freeze(animation);
            }

            _outputs.Changes |= Change.Cat9532;
            _chain = null;
            _stage.DropSuspended();
            _show.Playlist = null;
        }

        private void Apply(Cue cues) => _stage.Apply(cues, _scheduler.NextFrameUs, _scheduler.NextFrameUs, endsAlerts: true);
    }
}
