using System;

namespace LedController.Core
{
    /// <summary>A value for every <see cref="Key"/>, each within its own range. <see cref="SettingsCheck"/> checks them together.</summary>
    public sealed class Settings
    {
        private const int FirstAddress = 0x60;

        // A choice is its place in the list. The address list is a count in four bits, then three bits for each address.
        private readonly int[] _values = new int[KeyInfo.Count];
        private string _target;

        public Settings()
        {
            for (int i = 0; i < KeyInfo.Count; i++)
            {
                _values[i] = KeyInfo.Of((Key)i).Default;
            }

            _target = KeyInfo.Of(Key.BoardTarget).Words;
            IoPins = LedSet.Empty;
        }

        public Settings(Settings other)
        {
            Array.Copy(other._values, 0, _values, 0, KeyInfo.Count);
            _target = other._target;
            IoPins = other.IoPins;
        }

        /// <summary>Gets or sets the channels of the CAT9532 pins that are not LEDs.</summary>
        public LedSet IoPins { get; set; }

        public int Cat9532Count => this[Key.Cat9532Addresses] & 15;

        public int this[Key key]
        {
            get => _values[(int)key];
            set => _values[(int)key] = value;
        }

        public int Cat9532Address(int index) => FirstAddress + ((this[Key.Cat9532Addresses] >> (4 + (3 * index))) & 7);

        /// <summary>Returns whether a pin setting belongs to a part that is present and used.</summary>
        public bool Uses(Key pin) => pin switch
        {
            <= Key.ConsoleRx => true,
            <= Key.Cat4016Miso => this[Key.Cat4016Chips] > 0,
            <= Key.Cat9532Reset => Cat9532Count > 0,
            <= Key.Cat4106Fault => this[Key.Cat4106Enable] != KeyInfo.None,
            _ => this[Key.Cat32Shdn] != KeyInfo.None && (pin == Key.Cat32Shdn || this[Key.Cat32Dimming] != 0),
        };

        /// <summary>Returns the value of the setting with this name, as it is typed.</summary>
        public string Text(string name)
        {
            int index = Choices.IndexOf(KeyInfo.Names, name);
            return index >= 0 ? Text((Key)index) : throw new ArgumentException("There is no setting " + name);
        }

        public string Text(Key key)
        {
            KeyInfo info = KeyInfo.Of(key);
            int value = this[key];
            return info.Kind switch
            {
                KeyKind.Choice => Choices.Split(info.Words)[value],
                KeyKind.Word => _target,
                KeyKind.Level => Format.Percent(value),
                KeyKind.Time => Format.Time(value),
                KeyKind.Addresses => Cat9532Count == 0 ? info.Words : WriteAddresses(),
                KeyKind.LedList => IoPins.IsEmpty ? info.Words : Targets.WriteList(IoPins, Channels.Cat9532),
                _ => value == KeyInfo.None ? info.Words : value.ToString(),
            };
        }

        /// <summary>Returns the command that gives a setting its present value.</summary>
        public string Command(Key key) => "config " + KeyInfo.Of(key).Name + " " + Text(key);

        /// <summary>Reads a value. If the request fails, the settings are fit only to be thrown away.</summary>
        public void Parse(Request request, Key key, string word)
        {
            KeyInfo info = KeyInfo.Of(key);
            bool none = word == info.Words || (info.Words.Length > 0 && (word == "none" || word == "off"));
            switch (info.Kind)
            {
                case KeyKind.Choice:
                    this[key] = request.Choice(word, info.Words);
                    break;
                case KeyKind.Word:
                    _target = word.ToUpper();
                    if (word.Length > 40 || word.Trim("abcdefghijklmnopqrstuvwxyz0123456789_".ToCharArray()).Length > 0)
                    {
                        request.Fail(Request.Show(word) + " is not " + info.Describe());
                    }

                    break;
                case KeyKind.Level:
                    this[key] = request.ToLevel(word);
                    if (this[key] < info.Min || this[key] > info.Max)
                    {
                        request.Fail(Request.Show(word) + " is out of range; use " + info.Describe());
                    }

                    break;
                case KeyKind.Time:
                    this[key] = request.ToMilliseconds(word, info.Min, info.Max);
                    break;
                case KeyKind.Addresses:
                    this[key] = none ? 0 : ParseAddresses(request, word);
                    break;
                case KeyKind.LedList:
                    IoPins = none ? LedSet.Empty : Targets.ParseList(request, word, Channels.Cat9532, Channels.Cat9532End - Channels.Cat9532);
                    break;
                default:
                    word = info.IsPin && word.IndexOf("gpio") == 0 ? word.Substring(4).Trim() : word;
                    this[key] = none ? KeyInfo.None
                        : request.ToNumber(word, info.Min, info.Max, info.Unit, info.Words.Length > 0 ? " or " + info.Words : info.Why);
                    break;
            }
        }

        private static int ParseAddresses(Request request, string list)
        {
            int packed = 0;
            int seen = 0;
            foreach (string item in list.Split(',', ' '))
            {
                int address = request.ToByte(item, FirstAddress, FirstAddress + 7) - FirstAddress;
                if (!request.Ok || ((seen >> address) & 1) != 0)
                {
                    request.Fail(Request.Show(item) + " is listed twice; each chip needs its own address from 0x60 to 0x67");
                    return 0;
                }

                seen |= 1 << address;
                packed = (packed | (address << (4 + (3 * (packed & 15))))) + 1;
            }

            return packed;
        }

        private string WriteAddresses()
        {
            string text = Format.Byte(Cat9532Address(0));
            for (int i = 1; i < Cat9532Count; i++)
            {
                text += "," + Format.Byte(Cat9532Address(i));
            }

            return text;
        }
    }
}
