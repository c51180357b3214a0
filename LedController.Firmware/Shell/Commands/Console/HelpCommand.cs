using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class HelpCommand : Command
    {
        private readonly CommandTable _commands;
        private readonly EffectPlayer _effects;
        private readonly Settings _settings;
        private readonly SerialWriter _writer;

        public HelpCommand(CommandTable commands, EffectPlayer effects, Settings settings, SerialWriter writer)
        {
            _commands = commands;
            _effects = effects;
            _settings = settings;
            _writer = writer;
        }

        public override string Forms => "help [COMMAND]";

        public override string Summary => "list the commands, or explain one";

        public override string Example => "help blink";

        public override string Details => "It also explains an effect, a chip such as cat4016, or a setting such as cat4016.chips";

        public override void Run(Request request)
        {
            string name = request.HasWord ? request.Word("COMMAND") : string.Empty;
            name = name == "effects" ? "play" : name;
            Entry? entry = _commands.Rows.Find(name) ?? _effects.Rows.Find(name);
            Key key = entry != null || name.IndexOf('.') < 0 ? Key.Count : SettingTable.Find(name, request.Pacer);
            bool isGroup = entry == null && name.Length > 0 && (Choices.Contains(Chip.Names, name) || SettingTable.NamesWith("|" + name + ".", request.Pacer).Length > 0);
            bool isTerm = Choices.Contains("target|level|duty|time|period|hex", name);
            if (name.Length > 0 && entry == null && key == Key.Count && !isGroup && !isTerm)
            {
                Refuse(request, name);
            }

            if (!request.Finish())
            {
                return;
            }

            if (entry != null)
            {
                Explain(entry);
            }
            else if (key != Key.Count)
            {
                Explain(key);
            }
            else if (isGroup)
            {
                ExplainGroup(name);
            }
            else if (isTerm)
            {
                ExplainTerms(name.ToUpper());
            }
            else
            {
                ListCommands();
            }
        }

        private static string Introduce(string name) => name switch
        {
            "cat4016" => "a chain of LEDs that are on or off, as in set cat4016:0-3 on or frame FF00",
            "cat4016.brightness" => "the one dimmer of the whole chain, as in set cat4016.brightness 30%",
            "cat9532" => "16 LEDs a chip that dim or blink, as in set cat9532:0-3 30%",
            "cat4106" => "a backlight that can report a broken string, as in fade cat4106 80% 2s",
            "cat32" => "a backlight, as in set cat32 50%",
            _ => "a group of settings",
        };

        private void Refuse(Request request, string name)
        {
            string? advice = Guesses.Find(name);
            if (advice != null)
            {
                request.Fail(Format.Quote(name) + " is not a command; use " + advice);
                return;
            }

            string keys = SettingTable.NamesWith("." + name + "|", request.Pacer);
            if (keys.Length > 0 || name.IndexOf('.') >= 0)
            {
                request.Fail(Format.Quote(name) + " is not a setting" + (keys.Length > 0 ? "; use " + Choices.Spell(keys) : SettingTable.Suggest(name, request.Pacer) + "; help config lists them"));
            }

            request.Unknown(name, "a command", _commands.Rows.Names);
        }

        private void ListCommands()
        {
            for (int i = 0; i < _commands.Rows.Count; i++)
            {
                Entry row = _commands.Rows.At(i);
                _writer.WriteLine("  " + row.Name.PadRight(10) + row.Summary);
            }

            _writer.WriteLine("EFFECT: " + Choices.Spell(_effects.Rows.Names));
            ExplainTerms("TARGET LEVEL TIME");
            _writer.WriteLine("Try set all on, then stop. help also takes a command, an effect, a chip or a setting");
        }

        private void Explain(Entry entry)
        {
            _writer.WriteLine(entry.Name + ": " + entry.Summary);
            foreach (string form in entry.Forms.Split(';'))
            {
                _writer.WriteLine((entry is Effect ? "  play TARGET " : "  ") + form.Trim());
            }

            if (entry.Name == "play")
            {
                ListEffects();
            }
            else if (entry.Name == "config")
            {
                ListKeys(string.Empty);
            }

            foreach (string line in entry.Details?.Split('|') ?? new string[0])
            {
                _writer.WriteLine(line);
            }

            ExplainTerms(entry.Forms);
            if (entry.Example != entry.Name)
            {
                _writer.WriteLine("Example: " + entry.Example);
            }
        }

        private void Explain(Key key)
        {
            Setting row = SettingTable.Row(key);
            _writer.WriteLine(row.Name + ": " + row.Meaning);
            string when = row.Has(Traits.Wiring) ? "; it applies after save and reboot" : string.Empty;
            _writer.WriteLine("  takes " + row.Describe() + (row.Has(Traits.PerChip) ? ", once or for each chip" : string.Empty) + (row.Has(Traits.BoardOnly) ? "; only a board file sets it" : when));
            _writer.WriteLine("Now: " + _settings.Command(key));
        }

        private void ExplainGroup(string name)
        {
            _writer.WriteLine(name + ": " + Introduce(name));
            if (name.IndexOf('.') < 0)
            {
                ListKeys(name + ".");
            }
        }

        private void ListEffects()
        {
            _writer.WriteLine("EFFECT, with its defaults; dir is forward or reverse, mode is loop, once or bounce:");
            for (int i = 0; i <= _effects.Rows.Count; i++)
            {
                Entry effect = i < _effects.Rows.Count ? _effects.Rows.At(i) : _effects.Find(string.Empty);
                _writer.WriteLine("  " + effect.Forms);
                _writer.WriteLine("      " + effect.Summary);
            }
        }

        // All of them with what they take, or one group with what they mean.
        private void ListKeys(string group)
        {
            _writer.WriteLine("KEY, where * applies after save and reboot:");
            for (Key key = 0; key < Key.Count; key++)
            {
                Setting row = SettingTable.Row(key);
                if (group.Length == 0 ? !row.Has(Traits.BoardOnly) : row.Name.IndexOf(group) == 0)
                {
                    _writer.WriteLine("  " + (row.Name + (row.Has(Traits.Wiring) ? "* " : " ")).PadRight(20) + (group.Length == 0 ? row.Describe() : row.Meaning));
                }
            }
        }

        private void ExplainTerms(string forms)
        {
            if (forms.IndexOf("TARGET") >= 0)
            {
                _writer.WriteLine("TARGET: " + Choices.Spell(Chip.Names + "|all|a zone"));
                _writer.WriteLine("  LEDs as cat4016:5 or cat9532:0-3,8; join targets with +");
            }

            if (forms.IndexOf("LEVEL") >= 0 || forms.IndexOf("DUTY") >= 0)
            {
                _writer.WriteLine("LEVEL and DUTY: on, off or 0% to 100%");
            }

            if (forms.IndexOf("TIME") >= 0 || forms.IndexOf("PERIOD") >= 0)
            {
                _writer.WriteLine("TIME and PERIOD: as in 250ms, 1.5s or 10min");
            }

            if (forms.IndexOf("HEX") >= 0)
            {
                _writer.WriteLine("HEX: a hexadecimal number such as 0F, in which bit n is LED n");
            }
        }
    }
}
