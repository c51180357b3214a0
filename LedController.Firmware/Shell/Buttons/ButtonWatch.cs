using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Samples the buttons, announces them and loads their scenes. It exists only while a button is declared.</summary>
    public sealed class ButtonWatch : Sampler
    {
        // Every second tick, or every third where many chips must be read. The 2 ms less keep a late sample from costing a tick.
        private const int FastUs = 18_000;
        private const int SlowUs = 28_000;
        private const int MostFastChips = 3;

        private readonly ButtonScanner _scanner;
        private readonly Settings _settings;
        private readonly SceneLibrary _scenes;
        private readonly Show _show;
        private readonly Stage _stage;
        private readonly IAnnouncer _announcer;
        private readonly IPacer _pacer;
        private int _everyUs;

        public ButtonWatch(Cat9532Bank bank, Settings settings, SceneLibrary scenes, Show show, Stage stage, IAnnouncer announcer, IPacer pacer)
        {
            _scanner = new ButtonScanner(bank);
            _settings = settings;
            _scenes = scenes;
            _show = show;
            _stage = stage;
            _announcer = announcer;
            _pacer = pacer;
        }

        /// <summary>Takes over the settings' buttons, of which there must be some, and returns itself.</summary>
        public ButtonWatch Configure()
        {
            _everyUs = _scanner.Configure(_settings.Buttons!) > MostFastChips ? SlowUs : FastUs;
            return this;
        }

        public override void Sample(long nowUs)
        {
            DueUs = nowUs + _everyUs;
            _scanner.Scan(nowUs);
        }

        public override void Report()
        {
            if (_scanner.Count > 0)
            {
                Announce();
            }
        }

        private void Announce()
        {
            if (_scanner.Lost > 0)
            {
                int lost = _scanner.Lost;
                _scanner.Lost = 0;
                _announcer.Announce("the first " + Format.Count(lost, "button event") + " of a long command found no room; " + ButtonScanner.Capacity + " are kept");
            }

            // Each scene replaces the whole show, so only the last is loaded.
            Button? chosen = null;
            for (int count = _scanner.Count; count > 0; count--)
            {
                int change = _scanner.Take();
                bool isPress = (change & ButtonScanner.Pressed) != 0;
                Button? button = _settings.FindButton(change & ~ButtonScanner.Pressed);
                if (button != null)
                {
                    _announcer.Announce("button " + button.Pin + (isPress ? " down" : " up"));
                    chosen = isPress && button.Scene != null ? button : chosen;
                }
            }

            if (chosen != null)
            {
                LoadScene(chosen.Pin, chosen.Scene!);
            }
        }

        private void LoadScene(int pin, string scene)
        {
            Outcome outcome = new(_pacer);
            if (_stage.IsSuspended)
            {
                outcome.Fail("a stream has the LEDs");
            }
            else if (!_scenes.Exists(scene))
            {
                outcome.Fail("there is no scene " + scene + "; scene save " + scene + " makes it");
            }
            else
            {
                _scenes.Prepare(outcome, scene);
            }

            if (!_show.Commit(outcome))
            {
                _announcer.Announce("the scene of button " + pin + " is not loaded: " + outcome.Error);
            }
        }
    }
}
