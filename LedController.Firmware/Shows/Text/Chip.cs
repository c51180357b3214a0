using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>A kind of output, as targets name it.</summary>
    public sealed class Chip
    {
        /// <summary>Every kind, in the order of their channels.</summary>
        public static readonly Chip[] All =
        {
            new("cat4016", 0, Channels.ChainEnd, Key.Cat4016Chips),
            new("cat9532", Channels.Cat9532, Channels.Cat9532End, Key.Cat9532Addresses),
            new("cat4106", Channels.Cat4106, Channels.Cat4106 + Channels.MaxBacklights, Key.Cat4106Enable),
            new("cat32", Channels.Cat32, Channels.Cat32 + Channels.MaxBacklights, Key.Cat32Shdn),
            new("cat4016.brightness", Channels.Brightness, Channels.End, Key.Cat4016Blank),
        };

        public readonly string Name;
        public readonly int First;
        public readonly int End;

        /// <summary>The setting that gives a board this kind of output.</summary>
        public readonly Key DeclaredBy;

        private Chip(string name, int first, int end, Key declaredBy)
        {
            Name = name;
            First = first;
            End = end;
            DeclaredBy = declaredBy;
        }

        /// <summary>Gets the names, as a list of <see cref="Choices"/>.</summary>
        public static string Names
        {
            get
            {
                string names = string.Empty;
                foreach (Chip chip in All)
                {
                    names = Choices.Add(names, chip.Name);
                }

                return names;
            }
        }

        /// <summary>Gets a value indicating whether each chip is one output, so that a board with one of them gives it no number.</summary>
        public bool IsDimmer => First >= Channels.Cat9532End;

        public static Chip Of(int channel)
        {
            int i = 0;
            while (channel >= All[i].End)
            {
                i++;
            }

            return All[i];
        }
    }
}
