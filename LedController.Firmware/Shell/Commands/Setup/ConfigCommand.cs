using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class ConfigCommand : Command
    {
        private readonly LiveSettings _settings;
        private readonly Outputs _outputs;
        private readonly HeapGuard _heap;
        private readonly SerialWriter _writer;

        public ConfigCommand(LiveSettings settings, Outputs outputs, HeapGuard heap, SerialWriter writer)
        {
            _settings = settings;
            _outputs = outputs;
            _heap = heap;
            _writer = writer;
        }

        public override string Forms => "config; config KEY [VALUE]";

        public override string Summary => "list, read or change settings";

        public override string Example => "config cat4016.chips 8";

        public override string Details => "The VALUE default gives the board's own again; help KEY explains a key";

        public override void Run(Request request)
        {
            if (request.IsEmpty)
            {
                List(removedParts: true);
                List(removedParts: false);
                return;
            }

            Key key = SettingText.ReadKey(request);
            if (request.Ok && request.Start == request.End)
            {
                _writer.WriteLine(_settings.Current.Command(key));
                return;
            }

            Settings settings = new(_settings.Current);
            if (request.Is("default"))
            {
                settings.Assign(_settings.Defaults, key);
            }
            else
            {
                settings.Parse(request, key);
            }

            if (!request.Ok || !settings.Differs(_settings.Current, key))
            {
                return;
            }

            if (SettingTable.Row(key).Has(Traits.BoardOnly))
            {
                KeepBoard(request, settings, key);
            }
            else
            {
                Change(request, settings, key);
            }
        }

        // A listing from another module of the same chip must pass.
        private void KeepBoard(Request request, Settings settings, Key key)
        {
            string fixedAs = SettingTable.Row(key).Name + " is fixed by the board file, as " + _settings.Current.Text(key);
            if (ChipPins.AreSameChip(settings[Key.BoardChip], _settings.Current[Key.BoardChip]))
            {
                request.Note(fixedAs + ", and stays so");
            }
            else
            {
                request.Fail(fixedAs);
            }
        }

        private void Change(Request request, Settings settings, Key key)
        {
            int streamBytes = StreamInput.BytesFor(_outputs, settings, key);
            if ((streamBytes > 0 && !_heap.Claim(request, streamBytes, "a stream")) || !_settings.Check(request, settings, key))
            {
                return;
            }

            if (key == Key.PowerBudget && settings.IsOn(key))
            {
                NoteWhatEscapesTheBudget(request);
            }

            _settings.Adopt(request, settings, key);
        }

        private void NoteWhatEscapesTheBudget(Request request)
        {
            if (_outputs.ChainLeds.Count > 0 && !_outputs.Devices.HasBlank)
            {
                request.Note("the chain cannot be dimmed until save and reboot put BLANK to use");
            }

            if (Cat9532Pins.AreLitUncounted(_outputs))
            {
                request.Note(Cat9532Pins.Uncounted);
            }
        }

        // Parts that the user has removed come first, so that their pins are free when the listing is pasted back.
        private void List(bool removedParts)
        {
            Settings current = _settings.Current;
            for (Key key = 0; key < Key.Count; key++)
            {
                bool isRemoved = current[key] <= 0 && current[key] != _settings.Defaults[key] && SettingTable.Row(key) is Setting row
                    && row.Has(Traits.Removes) && current[key] == (row.Kind == SettingKind.Number ? 0 : Settings.None);
                if (isRemoved == removedParts)
                {
                    _writer.WriteLine(current.Command(key));
                }
            }
        }
    }
}
