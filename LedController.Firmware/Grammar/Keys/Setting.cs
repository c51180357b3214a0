using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>One row of <see cref="SettingTable"/>.</summary>
    public sealed class Setting
    {
        public readonly SettingKind Kind;
        public readonly Traits Traits;

        /// <summary>The value on an ESP32-DevKitC, which holds wherever a board file is silent.</summary>
        public readonly int Default;

        public readonly int Min;
        public readonly int Max;

        /// <summary>For a pin, the setting that must be above zero or wired for it to be in use, or <see cref="Key.Count"/> if it always is.</summary>
        public readonly Key Part;

        public readonly bool IsPin;

        /// <summary>The name, a colon, a space and the meaning. They are one literal because each literal costs an allocation.</summary>
        internal readonly string Text;

        internal string? OwnWords;
        public string? Unit;

        /// <summary>The reason for the range, as the end of an error.</summary>
        public string? Why;

        internal Setting(string text, SettingKind kind, Traits traits, int initial, int min, int max, Key part = Key.Count)
        {
            IsPin = kind is SettingKind.OutputPin or SettingKind.InputPin;
            Part = part;
            Text = text;
            Kind = kind;
            Traits = traits;
            Default = initial;
            Min = min;
            Max = max;
        }

        public string Name => Text.Substring(0, Text.IndexOf(':'));

        public string Meaning => Text.Substring(Text.IndexOf(':') + 2);

        /// <summary>Gets the choices, or the word for <see cref="Settings.None"/> if that is allowed.</summary>
        public string? Words => IsPin && Part != Key.Count ? "none" : OwnWords;

        public bool Has(Traits trait) => (Traits & trait) != 0;

        /// <summary>Says what the setting takes.</summary>
        public string Describe()
        {
            string range = Kind switch
            {
                SettingKind.Choice => Choices.Spell(Words!),
                SettingKind.Word => "a nanoff target such as " + Words,
                SettingKind.Level => Format.Percent(Min) + " to " + Format.Percent(Max),
                SettingKind.Time => Format.Time(Min) + " to " + Format.Time(Max),
                SettingKind.Number => Min + " to " + Max + (Unit == null ? string.Empty : " " + Unit),
                SettingKind.Addresses => "a list from 0x60 to 0x67",
                SettingKind.LedList => "a list such as 0-3,8",
                SettingKind.Size => "a width and a height such as 8x8",
                SettingKind.Segments => "the letters abcdefgp in any order",
                _ => "a GPIO number",
            };
            return Words == null || Kind is SettingKind.Choice or SettingKind.Word ? range : range + " or " + Words;
        }
    }
}
