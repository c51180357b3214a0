using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>A built-in playlist with a few steps for each chip that the board has.</summary>
    public sealed class DemoCommand : Command
    {
        private const int StepMs = 3000;

        // What its playlist and the text of its steps keep.
        private const int PlaylistBytes = 1200;

        private readonly PlaylistPlayer _player;
        private readonly Outputs _outputs;
        private readonly Settings _settings;
        private readonly HeapGuard _heap;

        public DemoCommand(PlaylistPlayer player, Outputs outputs, Settings settings, HeapGuard heap)
        {
            _player = player;
            _outputs = outputs;
            _settings = settings;
            _heap = heap;
        }

        public override string Forms => "demo";

        public override string Summary => "tour all four chips";

        public override string Example => "demo";

        public override string Details => "It announces each step's command; stop ends it early";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            if (!request.Finish() || !_heap.Claim(request, PlaylistBytes, "the demo"))
            {
                return;
            }

            LedSet usable = _outputs.Usable;
            string steps = string.Empty;
            if (_outputs.ChainLeds.Count > 0)
            {
                Matrix matrix = new(_settings, _outputs.ChainLeds.Count);
                steps = "play cat4016 chase step=40ms|play cat4016 scroll pattern=00001111 step=60ms";
                steps += matrix.IsSound && matrix.Rows >= Font.HeightOf(Face.Fixed) ? "|text \"Hello\" step=60ms" : string.Empty;
                steps += usable.Contains(Channels.Brightness) ? "|play cat4016 alternate\nplay cat4016.brightness keys 2% 1.4s on 1.4s repeat=1" : string.Empty;
            }

            if (usable.CountWithin(Channels.Cat9532, Channels.Cat9532End) > 0)
            {
                steps = Choices.Add(steps, "play cat9532 breathe repeat=1|blink cat9532 500ms");
            }

            // Backlights can be very bright, and their supply may be on trial.
            steps = Choices.Add(steps, usable.Contains(Channels.Cat4106) ? "play cat4106 breathe max=50% repeat=1" : string.Empty);
            steps = Choices.Add(steps, usable.Contains(Channels.Cat32) ? "play cat32 flicker min=5% max=50%" : string.Empty);
            string[] items = Choices.Split(steps);
            int[] durationsMs = new int[items.Length];
            for (int i = 0; i < items.Length; i++)
            {
                durationsMs[i] = StepMs;
            }

            if (items.Length > 0 || request.Fail("this board has no chip to show; config declares them"))
            {
                request.Note("the demo takes " + Format.Time(items.Length * StepMs) + "; stop ends it early");
                _player.Begin(request, new Playlist("demo", items, durationsMs, 1, usable) { IsDemo = true });
            }
        }
    }
}
