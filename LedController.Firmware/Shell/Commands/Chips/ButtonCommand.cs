using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class ButtonCommand : Command
    {
        // What watching takes, and what each button adds to that.
        private const int WatchBytes = 600;
        private const int ButtonBytes = 100;

        private readonly Targets _targets;
        private readonly Zones _zones;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly LiveSettings _settings;
        private readonly SceneLibrary _scenes;
        private readonly HeapGuard _heap;
        private readonly Scheduler _scheduler;
        private readonly SerialWriter _writer;

        public ButtonCommand(Targets targets, Zones zones, Outputs outputs, Wires wires, LiveSettings settings, SceneLibrary scenes, HeapGuard heap, Scheduler scheduler, SerialWriter writer)
        {
            _targets = targets;
            _zones = zones;
            _outputs = outputs;
            _wires = wires;
            _settings = settings;
            _scenes = scenes;
            _heap = heap;
            _scheduler = scheduler;
            _writer = writer;
        }

        public override string Forms => "button PIN [SCENE]; button delete PIN; button list";

        public override string Summary => "announce a push-button, and load a scene on a press";

        public override string Example => "button 4";

        public override string Details => "PIN is a CAT9532 LED's number, a list or a zone. Wire the button to GND, and 10k to 3.3 V|It announces ! button 4 down and ! button 4 up; save keeps it";

        public override void Run(Request request)
        {
            if (request.IsEmpty || request.TakeIf("list"))
            {
                List(request);
            }
            else if (request.TakeIf("delete"))
            {
                Delete(request, ReadPins(request));
            }
            else
            {
                Declare(request, ReadPins(request));
            }
        }

        // A chip that waits for the next start counts, so that another controller's listing can be pasted.
        private LedSet ReadPins(Request request)
        {
            int planned = 16 * _settings.Current.CountOf(Key.Cat9532Addresses);
            int present = planned == 0 ? _targets.Require(request, Channels.Cat9532).Count : 16 * _wires.Bank.Chips.Length;
            if (!request.Next("PIN"))
            {
                return LedSet.Empty;
            }

            ButtonList.PartPinFromScene(request);
            string word = request.Present();
            if (word[0] >= 'a' && word.IndexOf(':') < 0 && _zones.Find(word) == null)
            {
                request.Fail(request.Shown + " is not a pin or a zone" + Choices.Suggest(Choices.Add("list|delete", _zones.Names), word, request.Pacer) + request.Usage);
            }

            return Cat9532Pins.Parse(request, _zones, planned > present ? planned : present);
        }

        private void List(Request request)
        {
            if (request.Finish())
            {
                foreach (Button button in _settings.Current.Buttons ?? new Button[0])
                {
                    _writer.WriteLine(ButtonList.Command(button));
                }
            }
        }

        private void Delete(Request request, LedSet pins)
        {
            LedSet buttons = _settings.Current.ButtonPins(request.Pacer);
            if (request.Finish() && !buttons.Covers(pins))
            {
                string advice = buttons.Count == 0 ? "; there is none yet" : "; the buttons are " + TargetText.WriteList(buttons, Channels.Cat9532);
                request.Fail("there is no button " + TargetText.WriteList(pins.Except(buttons), Channels.Cat9532) + advice);
            }

            if (request.Ok)
            {
                Settings settings = new(_settings.Current);
                settings.RemoveButtons(pins, request.Pacer);
                _settings.Adopt(request, settings, Key.Cat9532Io);
                request.Note("the pin stays an input; gpio " + TargetText.WriteList(pins, Channels.Cat9532) + " led makes it an LED again");
            }
        }

        private void Declare(Request request, LedSet pins)
        {
            string? scene = request.Next() ? request.CheckName(request.Present(), string.Empty) : null;
            int bytes = (_settings.Current.Buttons == null ? WatchBytes : 0) + (pins.Count * ButtonBytes);
            if (!request.Finish() || !_heap.Claim(request, bytes, "this button"))
            {
                return;
            }

            Settings settings = new(_settings.Current);
            settings.AddButtons(pins, scene, request.Pacer);
            if (settings.Differs(_settings.Current, Key.Cat9532Io) && !_settings.Check(request, settings, Key.Cat9532Io))
            {
                return;
            }

            // An output that is still low must not read as a press, and a pin counts only once it has been seen high.
            _settings.Adopt(request, settings, Key.Cat9532Io);
            LedSet present = pins.Intersect(_outputs.Present);
            Cat9532Pins.SetMode(request, _outputs, _wires, present, Cat9532PinMode.Input);
            _scheduler.SampleNow();
            NoteIfLow(request, present);
            if (present.Count < pins.Count)
            {
                request.Note("button " + TargetText.WriteList(pins.Except(present), Channels.Cat9532) + " is read after save and reboot");
            }

            if (scene != null && !_scenes.Exists(scene))
            {
                request.Note("there is no scene " + scene + " yet" + Choices.Suggest(_scenes.Names, scene, request.Pacer) + "; scene save " + scene + " makes it");
            }
        }

        private void NoteIfLow(Request request, LedSet pins)
        {
            LedSet low = Cat9532Pins.FindLow(_wires.Bank, pins, request.Pacer);
            if (low.Count > 0)
            {
                request.Note("pin " + TargetText.WriteList(low, Channels.Cat9532) + " reads low; unless the button is held, check its pull-up to 3.3 V");
            }
        }
    }
}
