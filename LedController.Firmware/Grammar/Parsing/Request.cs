using System;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>
    /// One line's words, read where they lie. Taking a word makes it the <i>present</i> one, from <see cref="Start"/> to <see cref="End"/>.
    /// The first error sticks and later reads return harmless values, so a command reads everything, asks <see cref="Finish"/> and only then acts.
    /// </summary>
    public sealed class Request : Words
    {
        public int Start;
        public int End;

        /// <summary>What the line is being read as.</summary>
        public IUsage? Topic;

        /// <summary>Whether the line comes from the drive, and not from a user.</summary>
        public bool IsStored;

        /// <summary>Whether it failed only for having no LED left to act on, which a scene can pass over.</summary>
        public bool IsMoot;

        // The first word that is left, as a place in Places, and the keys that were asked for while an option was left.
        private int _next;
        private string? _keys;

        public Request(byte[] line, int start, int end, IPacer pacer)
            : base(line, start, end, pacer)
        {
        }

        public bool IsEmpty => _next == PlacesEnd;

        /// <summary>Gets a value indicating whether a word is left that is not of the form key=value.</summary>
        public bool HasWord
        {
            get
            {
                int i = _next;
                while (i < PlacesEnd && Places[i + 2] != 0)
                {
                    i += Stride;
                }

                return Ok && i < PlacesEnd;
            }
        }

        /// <summary>Gets a value indicating whether a word of the form key=value is left.</summary>
        public bool HasOptions
        {
            get
            {
                int i = _next;
                while (i < PlacesEnd && Places[i + 2] == 0)
                {
                    i += Stride;
                }

                return i < PlacesEnd;
            }
        }

        public string Usage => Topic == null ? string.Empty : Topic.Usage;

        /// <summary>Gets the present word in quotes, for a message.</summary>
        public string Shown => Format.Quote(Present());

        public static Request Of(string line, IPacer pacer)
        {
            byte[] text = Utf8.Encode(line);
            return new Request(text, 0, text.Length, pacer);
        }

        /// <summary>Takes the next word that is not an option, and returns whether there is one.</summary>
        public bool Next()
        {
            int[] places = Places;
            int i = _next;
            if (i < PlacesEnd && places[i + 2] == 0 && Ok)
            {
                Start = places[i];
                End = places[i + 1];
                _next = i + Stride;
                return true;
            }

            while (i < PlacesEnd && places[i + 2] != 0)
            {
                i += Stride;
            }

            Start = End = 0;
            if (i < PlacesEnd && Ok)
            {
                Take(i, places[i]);
            }

            return End > 0;
        }

        /// <summary>Takes the next word, which the usage calls <paramref name="name"/>, or fails.</summary>
        public bool Next(string name) => Next() || Missing(name);

        /// <summary>Fails for want of a word. Hot paths call it themselves, since even an unused string literal allocates.</summary>
        public bool Missing(string name) => Ok && Fail((IsEmpty ? name + " is missing" : Format.Quote(At(_next)) + " is not " + name) + Usage);

        /// <summary>Takes the next word as a string.</summary>
        public string Word(string name) => Next(name) ? Present() : "?";

        /// <summary>Takes the next word if it is this one.</summary>
        public bool TakeIf(string word)
        {
            bool isSame = _next < PlacesEnd && Matches(word, Places[_next], Places[_next + 1]);
            _next += isSame ? Stride : 0;
            return isSame;
        }

        /// <summary>Takes the next word if it has this <see cref="WordCode"/>.</summary>
        public bool TakeIf(long code)
        {
            bool isSame = _next < PlacesEnd && WordCode.Of(Text, Places[_next], Places[_next + 1]) == code;
            _next += isSame ? Stride : 0;
            return isSame;
        }

        /// <summary>Returns whether an option is left whose key has four letters and this <see cref="WordCode"/>. It runs for every effect.</summary>
        public bool HasOption(long code)
        {
            for (int i = _next; i < PlacesEnd; i += Stride)
            {
                if (Places[i + 2] - Places[i] == 4 && Text[Places[i]] == code >> 21 && WordCode.Of(Text, Places[i], Places[i + 2]) == code)
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>Returns whether an option is left, named by its key or as key=value, without taking it.</summary>
        public bool HasOption(string option)
        {
            for (int i = _next; i < PlacesEnd; i += Stride)
            {
                if (Places[i + 2] != 0 && (Matches(option, Places[i], Places[i + 2]) || Matches(option, Places[i], Places[i + 1])))
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>Takes <c>key=value</c> if it is there, and makes the value the present word.</summary>
        public bool Option(string key)
        {
            int[] places = Places;
            bool hasOptions = false;
            for (int i = _next; i < PlacesEnd; i += Stride)
            {
                if (places[i + 2] == 0)
                {
                    continue;
                }

                if (!hasOptions && PlacesEnd - _next > Stride)
                {
                    Remember(key);
                }

                hasOptions = true;
                if (Matches(key, places[i], places[i + 2]))
                {
                    Take(i, places[i + 2] + 1);
                    return Start < End || Fail(key + "= needs a value" + Usage);
                }
            }

            if (hasOptions && PlacesEnd - _next == Stride)
            {
                Remember(key);
            }

            return false;
        }

        /// <summary>Takes all the words that are left as one, and returns whether there are any.</summary>
        public bool TakeRest()
        {
            bool hasAny = _next < PlacesEnd;
            Start = hasAny ? Places[_next] : 0;
            End = hasAny ? Places[PlacesEnd - 2] : 0;
            _next = PlacesEnd;
            return hasAny;
        }

        /// <summary>Gives back the end of the present word, as the next one. The present word must be the one last taken.</summary>
        public void GiveBack(int from)
        {
            _next -= Stride;
            Places[_next] = from;
            Places[_next + 1] = End;
            Places[_next + 2] = 0;
            End = from;
        }

        /// <summary>Returns the present word. A quoted one keeps its opening quote and loses its escapes.</summary>
        public string Present() => Decode(Start, End);

        /// <summary>Returns the present word and those that are left, as they would be typed.</summary>
        public string PresentAndRest()
        {
            int end = End;
            int i = _next;
            for (; i < PlacesEnd && Places[i] == end + 1; i += Stride)
            {
                end = Places[i + 1];
            }

            string text = Utf8.Decode(Text, Start, end);
            for (; i < PlacesEnd; i += Stride)
            {
                text += " " + Utf8.Decode(Text, Places[i], Places[i + 1]);
            }

            return text;
        }

        /// <summary>Returns the words that are left, as they would be typed, if they have been taken in order.</summary>
        public string Rest() => IsEmpty ? string.Empty : Utf8.Decode(Text, Places[_next], Places[PlacesEnd - 2]);

        public bool Is(string word) => Matches(word, Start, End);

        /// <summary>Returns the place of a character in the present word, or -1.</summary>
        public int Find(char character)
        {
            byte[] text = Text;
            for (int i = Start; i < End; i++)
            {
                if (text[i] == character)
                {
                    return i;
                }
            }

            return -1;
        }

        /// <summary>Returns the place of the present word in a list of choices, or fails and returns 0.</summary>
        public int AsChoice(string choices)
        {
            string word = Present();
            int index = Choices.IndexOf(choices, word);
            if (index < 0)
            {
                Unknown(word, "allowed here", choices);
            }

            return index < 0 ? 0 : index;
        }

        /// <summary>Takes the next word as one of a list of choices.</summary>
        public int Choice(string name, string choices) => Next(name) ? AsChoice(choices) : 0;

        /// <summary>Refuses any word that is left, and returns whether the request is sound.</summary>
        public bool Finish()
        {
            if (_next == PlacesEnd || !Ok)
            {
                return Ok;
            }

            if (Places[_next + 2] == 0 || _keys == null)
            {
                return Fail(Format.Quote(At(_next)) + " is one word too many" + Usage);
            }

            string key = Utf8.Decode(Text, Places[_next], Places[_next + 2]);
            return Choices.Contains(_keys, key) ? Fail(key + "= is given twice; give it once") : Unknown(key, "an option here", _keys);
        }

        public bool Matches(string word, int start, int end)
        {
            if (end - start != word.Length)
            {
                return false;
            }

            for (int i = start; i < end; i++)
            {
                if (Text[i] != word[i - start])
                {
                    return false;
                }
            }

            return true;
        }

        // Makes a word, from some place in it, the present one, and closes the gap that it leaves.
        private void Take(int index, int start)
        {
            Start = start;
            End = Places[index + 1];
            if (index != _next)
            {
                Array.Copy(Places, _next, Places, _next + Stride, index - _next);
            }

            _next += Stride;
        }

        private void Remember(string key) => _keys = _keys == null ? key : _keys + "|" + key;

        private string At(int index) => Decode(Places[index], Places[index + 1]);

        private string Decode(int start, int end)
        {
            if (start == end || Text[start] != '"')
            {
                return Utf8.Decode(Text, start, end);
            }

            byte[] plain = new byte[end - start];
            int length = 0;
            for (int i = start; i < end - 1; i++)
            {
                plain[length++] = Text[Text[i] == '\\' ? ++i : i];
            }

            return Utf8.Decode(plain, 0, length);
        }
    }
}
