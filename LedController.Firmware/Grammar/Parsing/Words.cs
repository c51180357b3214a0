using System;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>
    /// A line as words, in one array with a space between each two. They are in lower case, but for a quoted word, which stays as it
    /// would be typed. Spaces around punctuation and before a unit do not split, so <c>step = 20 ms</c> is one word.
    /// </summary>
    public abstract class Words : Outcome
    {
        /// <summary>The words, as UTF-8.</summary>
        public byte[] Text;

        /// <summary>Whether the line has a byte that is not printable ASCII, outside a comment.</summary>
        public bool HasOddBytes;

        /// <summary>The numbers that <see cref="Places"/> holds for each word.</summary>
        protected const int Stride = 3;

        /// <summary>For each word: its start, its end, and the place of its = if it has the form key=value, or else 0.</summary>
        protected int[] Places = new int[6 * Stride];

        /// <summary>The part of <see cref="Places"/> that is in use.</summary>
        protected int PlacesEnd;

        private const int MaxWords = 160;
        private const int BytesBetweenFrames = 192;
        private const string Units = "ms|s|sec|second|seconds|min|minute|minutes|h|hour|hours|percent|ma|a|v|mv|hz|khz|mhz|k|ohm|ohms|kohm|ns|us";

        /// <summary>
        /// Splits a line of UTF-8. It runs for every character of every command, so the line is copied whole and then only looked at,
        /// and a word moves only if spaces before it have gone.
        /// </summary>
        protected Words(byte[] line, int start, int end, IPacer pacer)
            : base(pacer)
        {
            byte[] text = Text = new byte[end - start + 1];
            if (end > start)
            {
                Array.Copy(line, start, text, 0, end - start);
            }

            // The line ends as a comment would start.
            text[end - start] = (byte)'#';
            for (int i = 0, first = 0, equals = 0, stop = BytesBetweenFrames; Ok; i++)
            {
                int c;
                while (((uint)((c = text[i]) - '[') <= '~' - '[' || (uint)(c - '$') < '=' - '$') && i < stop)
                {
                    i++;
                }

                if (c == ' ' || c == '#' || c == '\t')
                {
                    if (i > first)
                    {
                        AddWord(first, i, equals);
                    }

                    if (c == '#')
                    {
                        break;
                    }

                    first = i + 1;
                }
                else if (c == '=')
                {
                    equals = equals > first ? equals : i;
                }
                else if (c >= 'A' && c <= 'Z')
                {
                    text[i] = (byte)(c + ('a' - 'A'));
                }
                else if (c == '"' || c < ' ' || c > '~')
                {
                    i = TakeOddByte(first, i);
                    text = Text;
                    if (i < 0)
                    {
                        Refuse(line, start, end, ~i);
                        break;
                    }
                }

                if (i >= stop)
                {
                    stop = i + BytesBetweenFrames;
                    pacer.KeepUp();
                }
            }
        }

        private void AddWord(int start, int end, int equals)
        {
            byte[] text = Text;
            int[] places = Places;
            int count = PlacesEnd;
            int place = count == 0 ? 0 : places[count - 2] + 1;

            // A word that ends in a letter joins no letter or digit, and one that ends in a digit joins no digit.
            bool mayJoin = count > Stride && (text[start] >= 'a' ? text[place - 2] < 'a' : (uint)(text[start] - '0') > 9 || (text[place - 2] < 'a' && (uint)(text[place - 2] - '0') > 9));
            if (mayJoin && Continues(places[count - Stride], place - 2, start, end))
            {
                count -= Stride;
                place--;
            }
            else
            {
                places = count < places.Length ? places : MakeRoom();
                places[count] = place;
            }

            if (place != start)
            {
                Array.Copy(text, start, text, place, end - start);
            }

            if (equals >= start && places[count + 2] == 0 && equals + place - start > places[count])
            {
                places[count + 2] = equals + place - start;
            }

            text[places[count + 1] = place + end - start] = (byte)' ';
            if ((PlacesEnd = count + Stride) > MaxWords * Stride)
            {
                Fail("the line has more than " + MaxWords + " words");
            }
        }

        private int[] MakeRoom()
        {
            Pacer.KeepUp();
            return Places = Arrays.Resize(Places, Places.Length * 3);
        }

        private bool Continues(int previous, int previousLast, int start, int end)
        {
            byte[] text = Text;
            int last = text[previousLast];
            int first = text[start];
            if (first == '"' || text[previous] == '"')
            {
                return false;
            }

            if (last is '=' or ':' or ',' or '+' or '-' || first is '=' or ':' or ',' or '+' or '%' || (first == '-' && end - start == 1))
            {
                return true;
            }

            if (first < 'a' || end - start > 7)
            {
                return false;
            }

            int before = previousLast;
            while (before >= previous && text[before] is (>= (byte)'0' and <= (byte)'9') or (byte)'.' or (byte)',')
            {
                before--;
            }

            bool isNumber = before < previous || (text[before] == '=' && (before == previous || before == Places[PlacesEnd - 1]));
            return isNumber && Choices.Contains(Units, Utf8.Decode(text, start, end));
        }

        // Takes a quote or a byte outside printable ASCII, and returns the last place that is dealt with, or ~ the place of a byte to refuse.
        private int TakeOddByte(int first, int i)
        {
            byte[] text = Text;
            if (text[i] == '"' && i > first)
            {
                Replace(i, 0, " ");
                return i - 1;
            }

            if (text[i] == '"')
            {
                return TakeQuoted(i);
            }

            // The signs in units and sizes: the micro sign and mu, omega and the ohm sign, and the multiplication sign.
            HasOddBytes = true;
            int pair = (text[i] << 8) + text[i + 1];
            if (pair is 0xC2B5 or 0xCEBC)
            {
                Replace(i, 2, "u");
            }
            else if (pair == 0xCEA9 || (pair == 0xE284 && text[i + 2] == 0xA6))
            {
                Replace(i, pair == 0xCEA9 ? 2 : 3, "ohm");
            }
            else if (pair == 0xC397)
            {
                Replace(i, 2, "x");
            }
            else
            {
                return ~i;
            }

            return i;
        }

        // Leaves each backslash as an escape, and a space after the closing quote, whose place it returns.
        private int TakeQuoted(int i)
        {
            for (int c; ++i < Text.Length - 1 && (c = Text[i]) != '"';)
            {
                if (c == '\\')
                {
                    if (Text[++i] != '"' && Text[i] != '\\')
                    {
                        Replace(i, 0, "\\");
                    }
                }
                else if (c < ' ' || c > '~')
                {
                    HasOddBytes = true;
                    if (c == '\t')
                    {
                        Text[i] = (byte)' ';
                    }
                    else if (c <= 0x7F)
                    {
                        return ~i;
                    }
                }
            }

            if (i >= Text.Length - 1)
            {
                Fail("the closing quote is missing; inside quotes write \\\" for a quote");
            }
            else if (Text[i + 1] != ' ')
            {
                Replace(i + 1, 0, " ");
            }

            Pacer.KeepUp();
            return i;
        }

        private void Replace(int place, int count, string ascii)
        {
            byte[] text = Arrays.Resize(Text, Text.Length + ascii.Length - count);
            Array.Copy(Text, place + count, text, place + ascii.Length, Text.Length - place - count);
            Array.Copy(Utf8.Encode(ascii), 0, text, place, ascii.Length);
            Text = text;
        }

        // The place is counted from the line's end, which is the only part that has not moved.
        private void Refuse(byte[] line, int start, int end, int place)
        {
            int number = 1;
            for (int i = end - (Text.Length - 1 - place) - 1; i >= start; i--)
            {
                number += Utf8.IsInner(line[i]) ? 0 : 1;
            }

            Fail("character " + number + " is not printable ASCII, which is all that is allowed outside " + (Text[place] < 0x80 ? "a comment" : "quotes and comments"));
        }
    }
}
