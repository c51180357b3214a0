using LedController.Emulators;

namespace VirtualEsp32
{
    /// <summary>Reads <c>@fault</c>, which breaks or mends a part.</summary>
    internal sealed class FaultDirective
    {
        private readonly Cat4106Emulator[] _cat4106s;
        private readonly Esp32 _machine;

        public FaultDirective(Breadboard breadboard)
        {
            _cat4106s = breadboard.Cat4106s;
            _machine = breadboard.Machine;
        }

        public BreadboardAction Parse(Arguments words)
        {
            if (words.Rest().ToLower().StartsWith("cat4106:"))
            {
                return Strings(new[] { FindCat4106(words.Word()) }, words);
            }

            return words.Choice("cat4106|i2c|flash") switch
            {
                "i2c" => Bus(words.Choice("stuck|refuse|none")),
                "flash" => Flash(words.Choice("full|none")),
                _ => Strings(_cat4106s, words),
            };
        }

        private static BreadboardAction Strings(Cat4106Emulator[] chips, Arguments words)
        {
            StringFault fault = words.Choice("open|short|none") switch
            {
                "open" => StringFault.Open,
                "short" => StringFault.Shorted,
                _ => StringFault.None,
            };
            if (chips.Length == 0)
            {
                throw new ScriptException("this board has no CAT4106");
            }

            return () =>
            {
                foreach (Cat4106Emulator chip in chips)
                {
                    chip.Strings = fault;
                }
            };
        }

        private Cat4106Emulator FindCat4106(string name)
        {
            string known = string.Empty;
            for (int i = 0; i < _cat4106s.Length; i++)
            {
                if (name.ToLower() == "cat4106:" + i)
                {
                    return _cat4106s[i];
                }

                known += " cat4106:" + i;
            }

            throw new ScriptException("there is no '" + name + "'; this board has" + (known.Length == 0 ? " no CAT4106" : known));
        }

        private BreadboardAction Bus(string fault) => () =>
        {
            _machine.I2c.IsStuck = fault == "stuck";
            _machine.I2c.WritesToRefuse = fault == "refuse" ? 1 : 0;
        };

        private BreadboardAction Flash(string fault) => () => _machine.Flash.CapacityBytes = fault == "full" ? 0 : FlashDrive.DefaultCapacityBytes;
    }
}
