using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>What a scene needs in order to load on some board. Its lines are only read: nothing is prepared, so this takes little heap.</summary>
    internal sealed class SceneNeeds
    {
        /// <summary>Each <see cref="Part"/> that it plays.</summary>
        public readonly ArrayList Parts = new();

        /// <summary>Its <c>text</c> lines, with the text left out.</summary>
        public readonly ArrayList TextLines = new();

        private readonly Targets _targets;
        private readonly LedSet _present;
        private readonly LedSet _ioPins;

        public SceneNeeds(byte[] text, Targets targets, LedSet present, LedSet ioPins, IPacer pacer)
        {
            _targets = targets;
            _present = present;
            _ioPins = ioPins;
            Script script = new(text, pacer);
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                Read(line);
            }
        }

        public bool HasPlaylist { get; private set; }

        /// <summary>Gets the first target that the board lacks in whole or in part, or null.</summary>
        public string? Lacking { get; private set; }

        /// <summary>Gets the first target that is no chip, or null. Only a scene that is entered line by line can name a zone.</summary>
        public string? Zone { get; private set; }

        public bool Plays(string name) => Has(name, onlyAsItem: false);

        /// <summary>Returns whether its playlist would play a scene of this name.</summary>
        public bool Lists(string name) => Has(name, onlyAsItem: true);

        private static int FindSign(Request line)
        {
            int i = line.End - 1;
            while (i > line.Start && line.Text[i] != '+' && line.Text[i] != '-')
            {
                i--;
            }

            return i;
        }

        private bool Has(string name, bool onlyAsItem)
        {
            foreach (Part part in Parts)
            {
                if (part.Name == name && (part.IsItem || !onlyAsItem))
                {
                    return true;
                }
            }

            return false;
        }

        private void Read(Request line)
        {
            switch (line.Word("a command"))
            {
                case "play":
                    int ledCount = line.Next() ? CountLeds(line) : 0;
                    Parts.Add(new Part(line.Word("EFFECT"), ledCount, isItem: false));
                    break;
                case "set" or "blink" or "fade" or "stop" or "digits" when line.Next():
                    // A relative level joins the target's word, as in cat32+10%.
                    line.End = line.Text[line.End - 1] == '%' ? FindSign(line) : line.End;
                    CountLeds(line);
                    break;
                case "frame":
                    ReadFrame(line);
                    break;
                case "text":
                    line.Next();
                    TextLines.Add("text \" \" " + line.Rest());
                    break;
                case "playlist":
                    ReadPlaylist(line);
                    break;
                case "demo":
                    HasPlaylist = true;
                    break;
            }
        }

        private void ReadFrame(Request line)
        {
            int ledCount = line.Option("target") ? CountLeds(line) : _present.CountWithin(0, Channels.ChainEnd);
            if (!line.HasOptions && line.TakeRest())
            {
                byte[] digits = Utf8.Encode(string.Concat(line.Present().Split(' ', '_')));
                int width = UserAnimations.WidthOf(digits, 0, digits.Length);
                if (width > ledCount)
                {
                    Lacking ??= "cat4016:" + (width - 1);
                }
            }
        }

        private void ReadPlaylist(Request line)
        {
            HasPlaylist = true;
            int ledCount = line.Option("target") ? CountLeds(line) : _present.CountWithin(0, Channels.ChainEnd);
            while (line.Next())
            {
                string item = line.Present();
                bool isQuoted = item[0] == '"';
                Parts.Add(new Part(isQuoted ? item.Substring(1).Split(' ')[0] : item, ledCount, isItem: !isQuoted));

                // The item's time.
                line.Next();
            }
        }

        // Reads the present word as a target. A chip's name alone stands for as many LEDs as the board has of it.
        private int CountLeds(Request line)
        {
            LedSet leds = LedSet.Empty;
            foreach (string word in line.Present().Split('+'))
            {
                Request part = Request.Of(word, line.Pacer);
                part.IsStored = true;
                LedSet named = part.Next() ? _targets.Parse(part, anyBoard: true) : LedSet.Empty;
                if (named.Count == 0)
                {
                    Zone ??= part.Ok ? null : word;
                    continue;
                }

                bool isNumbered = word.IndexOf(':') >= 0;
                Chip chip = Chip.Of(named.Bounds[0]);
                LedSet found = isNumbered || word == "all" ? _present.Intersect(named) : _present.Within(chip.First, chip.End);
                if (found.Count < (isNumbered ? named.Count : 1))
                {
                    Lacking ??= isNumbered ? TargetText.SpellOut(named.Except(found), asRoute: false, _present, line.Pacer) : word;
                }

                leds = leds.Union(isNumbered ? found : found.Except(_ioPins));
            }

            return leds.Count;
        }

        /// <summary>An effect, an animation or a scene that a scene plays.</summary>
        public sealed class Part
        {
            public readonly string Name;

            /// <summary>The size of the target that it plays on, unless it is a scene.</summary>
            public readonly int LedCount;

            /// <summary>Whether it is a playlist's item without options, which is a scene whenever one has that name.</summary>
            public readonly bool IsItem;

            public Part(string name, int ledCount, bool isItem)
            {
                Name = name;
                LedCount = ledCount;
                IsItem = isItem;
            }
        }
    }
}
