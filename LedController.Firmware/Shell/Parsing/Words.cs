using System;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>
    /// A line as words, in one array with a space between each two. They are in lower case, but for a quoted word, which stays as it
    /// would be typed. Spaces around punctuation and before a unit do not split, so <c>step = 20 ms</c> is one word.
    /// </summary>
    public abstract class Words : Outcome
    {
        /// <summary>The numbers that <see cref="Places"/> holds for each word.</summary>
        protected const int Stride = 3;

        /// <summary>The words, as UTF-8.</summary>
        public byte[] Text;

        /// <summary>For each word: its start, its end, and the place of its = if it has the form key=value, or else 0.</summary>
        protected int[] Places = new int[6 * Stride];

        /// <summary>The part of <see cref="Places"/> that is in use.</summary>
        protected int PlacesEnd;

        private const int MaxWords = 160;
        private const string Units = "ms|s|sec|second|seconds|min|minute|minutes|h|hour|hours|percent|ma|a|v|mv|hz|khz|mhz|k|ohm|ohms|kohm|ns|us";

        /// <summary>Splits a line of sound UTF-8. It is one loop, since it runs for every character of every command.</summary>
        protected Words(byte[] line, int start, int end, IPacer pacer)
            : base(pacer)
        {
            byte[] text = Text = new byte[end - start + 1];
            int length = 0;
            int wordStart = 0;
            int equals = 0;
            for (int i = start; i <= end && Ok; i++)
            {
                int c = ' ';
                for (int stop = end - i > 128 ? i + 128 : end; i < stop; i++)
                {
                    if ((c = line[i]) > 'Z')
                    {
                        if (c > '~')
                        {
                            break;
                        }
                    }
                    else if (c >= 'A')
                    {
                        c += 'a' - 'A';
                    }
                    else if (c == '=')
                    {
                        equals = equals == 0 ? length : equals;
                    }
                    else if (c <= '#' && c != '!')
                    {
                        break;
                    }

                    text[length++] = (byte)c;
                }

                c = i < end ? line[i] : ' ';
                if (c > '#' || c == '!' || (c < ' ' && c != '\t'))
                {
                    i = TakeOddCharacter(line, start, i, end, ref length);
                    text = Text;
                    continue;
                }

                if (length > wordStart)
                {
                    length = wordStart = AddWord(wordStart, length, equals);
                    equals = 0;
                }

                if (c == '#')
                {
                    break;
                }

                if (c == '"')
                {
                    i = TakeQuoted(line, start, i, end, ref length);
                    text = Text;
                    wordStart = length;
                }
            }
        }

        private static bool Joins(int c) => c == '=' || c == ':' || c == ',' || c == '+';

        private static bool Starts(byte[] line, int i, int end, int first, int second) => i + 1 < end && line[i] == first && line[i + 1] == second;

        // Returns where the next word starts.
        private int AddWord(int start, int end, int equals)
        {
            byte[] text = Text;
            int count = PlacesEnd;
            if (count > Stride && Continues(Places[count - Stride], start, end))
            {
                Array.Copy(text, start, text, start - 1, end - start);
                Places[count - 2] = --end;
                if (Places[count - 1] == 0 && equals != 0)
                {
                    Places[count - 1] = equals - 1;
                }
            }
            else
            {
                if (count == Places.Length)
                {
                    MakeRoom();
                }

                int[] places = Places;
                places[count] = start;
                places[count + 1] = end;
                places[count + 2] = equals > start ? equals : 0;
                if ((PlacesEnd = count + Stride) > MaxWords * Stride)
                {
                    Fail("the line has more than " + MaxWords + " words");
                }
            }

            text[end] = (byte)' ';
            return end + 1;
        }

        private void MakeRoom()
        {
            Places = Arrays.Resize(Places, Places.Length * 3);
            Pacer.KeepUp();
        }

        private bool Continues(int previous, int start, int end)
        {
            byte[] text = Text;
            int last = text[start - 2];
            int first = text[start];
            if ((last > '=' && first > '=') || first == '"' || text[previous] == '"')
            {
                return false;
            }

            if (Joins(last) || last == '-' || Joins(first) || first == '%' || (first == '-' && end - start == 1))
            {
                return true;
            }

            if (first < 'a' || end - start > 7)
            {
                return false;
            }

            int before = start - 2;
            while (before >= previous && ((text[before] >= '0' && text[before] <= '9') || text[before] == '.' || text[before] == ','))
            {
                before--;
            }

            bool isNumber = before < previous || (text[before] == '=' && (before == previous || before == Places[PlacesEnd - 1]));
            return isNumber && Choices.Contains(Units, Utf8.Decode(text, start, end));
        }

        // Takes what stopped the loop in the middle of a word, and returns the place of its last byte.
        private int TakeOddCharacter(byte[] line, int start, int i, int end, ref int length)
        {
            if (line[i] >= ' ' && line[i] <= '~')
            {
                Pacer.KeepUp();
                return i - 1;
            }

            // The signs in units and sizes: the micro sign and mu, omega and the ohm sign, and the multiplication sign.
            bool isOhmSign = Starts(line, i, end, 0xE2, 0x84) && Starts(line, i + 1, end, 0x84, 0xA6);
            string plain = string.Empty;
            if (Starts(line, i, end, 0xC2, 0xB5) || Starts(line, i, end, 0xCE, 0xBC))
            {
                plain = "u";
            }
            else if (isOhmSign || Starts(line, i, end, 0xCE, 0xA9))
            {
                plain = "ohm";
            }
            else if (Starts(line, i, end, 0xC3, 0x97))
            {
                plain = "x";
            }
            else
            {
                Refuse(line, start, i);
            }

            Text = Arrays.Resize(Text, Text.Length + 1);
            Array.Copy(Utf8.Encode(plain), 0, Text, length, plain.Length);
            length += plain.Length;
            return isOhmSign ? i + 2 : i + 1;
        }

        // Copies a quoted word, with each backslash as an escape, and returns the place of its closing quote.
        private int TakeQuoted(byte[] line, int start, int i, int end, ref int length)
        {
            int first = length;
            int place = length;
            byte[] text = Text = Arrays.Resize(Text, Text.Length + 2);
            text[place++] = (byte)'"';
            for (int c; ++i < end && (c = line[i]) != '"';)
            {
                if (c == '\\')
                {
                    text = Text = Arrays.Resize(text, text.Length + 1);
                    text[place++] = (byte)c;
                    c = i + 1 < end && (line[i + 1] == '"' || line[i + 1] == '\\') ? line[++i] : c;
                }
                else if (c < ' ' || c == 0x7F)
                {
                    if (c != '\t')
                    {
                        Refuse(line, start, i);
                    }

                    c = ' ';
                }

                text[place++] = (byte)c;
            }

            if (i >= end)
            {
                Fail("the closing quote is missing; inside quotes write \\\" for a quote");
            }

            text[place++] = (byte)'"';
            length = AddWord(first, place, 0);
            Pacer.KeepUp();
            return i;
        }

        private void Refuse(byte[] line, int start, int place)
        {
            int number = 1;
            for (int i = start; i < place; i++)
            {
                number += Utf8.IsInner(line[i]) ? 0 : 1;
            }

            Fail("character " + number + " is not printable ASCII, which is all that is allowed outside " + (line[place] < 0x80 ? "a comment" : "quotes and comments"));
        }
    }
}
