using System;

namespace LedController.Engine
{
    /// <summary>A value for every <see cref="Key"/>. A choice is its place in the list of choices, and a key of several chips may hold a value for each.</summary>
    public sealed class Settings
    {
        /// <summary>The value of a pin that is not wired, or of a number that is off or automatic.</summary>
        public const int None = -1;

        private readonly int[] _values = new int[(int)Key.Count];

        // The values after each key's first, as pairs of a key and a value. Copies share it, so it is replaced and never changed.
        private int[] _more;

        public Settings(string boardTarget)
        {
            BoardTarget = boardTarget;
            _more = new int[0];
        }

        public Settings(Settings other)
        {
            _more = other._more;
            Assign(other);
        }

        public string BoardTarget { get; set; } = null!;

        /// <summary>Gets or sets the channels of the CAT9532 pins that are not LEDs.</summary>
        public LedSet IoPins { get; set; } = LedSet.Empty;

        /// <summary>Gets or sets the buttons, which are among <see cref="IoPins"/>, or null if there are none. Copies share the array.</summary>
        public Button[]? Buttons { get; set; }

        /// <summary>Gets a value indicating whether any key holds more than one value.</summary>
        public bool HasLists => _more.Length > 0;

        /// <summary>Gets or sets a key's first value. Setting it leaves the key with that one.</summary>
        public int this[Key key]
        {
            get => _values[(int)key];
            set
            {
                _values[(int)key] = value;
                if (_more.Length > 0)
                {
                    DropMore(key);
                }
            }
        }

        public bool IsOn(Key key) => _values[(int)key] > 0;

        /// <summary>Returns how many values a key holds, which is 0 if its only one is <see cref="None"/>.</summary>
        public int CountOf(Key key)
        {
            int count = 1;
            for (int i = 0; i < _more.Length; i += 2)
            {
                count += _more[i] == (int)key ? 1 : 0;
            }

            return count == 1 && _values[(int)key] == None ? 0 : count;
        }

        /// <summary>Returns one of a key's values, or <see cref="None"/> past the last.</summary>
        public int At(Key key, int index)
        {
            for (int i = 0, seen = 0; i < _more.Length; i += 2)
            {
                if (_more[i] == (int)key && ++seen == index)
                {
                    return _more[i + 1];
                }
            }

            return index == 0 ? _values[(int)key] : None;
        }

        /// <summary>Returns a chip's own value or, if the key holds none for it, the first.</summary>
        public int For(Key key, int chip) => chip > 0 && chip < CountOf(key) ? At(key, chip) : _values[(int)key];

        /// <summary>Gives a key one more value.</summary>
        public void Append(Key key, int value)
        {
            _more = Arrays.Resize(_more, _more.Length + 2);
            _more[_more.Length - 2] = (int)key;
            _more[_more.Length - 1] = value;
        }

        public void Assign(Settings other)
        {
            Array.Copy(other._values, 0, _values, 0, _values.Length);
            _more = other._more;
            BoardTarget = other.BoardTarget;
            IoPins = other.IoPins;
            Buttons = other.Buttons;
        }

        /// <summary>Takes one key's values from other settings.</summary>
        public void Assign(Settings other, Key key)
        {
            this[key] = other[key];
            for (int i = 1; i < other.CountOf(key); i++)
            {
                Append(key, other.At(key, i));
            }

            BoardTarget = key == Key.BoardTarget ? other.BoardTarget : BoardTarget;
            IoPins = key == Key.Cat9532Io ? other.IoPins : IoPins;
        }

        public bool Differs(Settings other, Key key)
        {
            if (key == Key.BoardTarget)
            {
                return BoardTarget != other.BoardTarget;
            }

            if (key == Key.Cat9532Io)
            {
                return IoPins.Count != other.IoPins.Count || !IoPins.Covers(other.IoPins);
            }

            bool differs = _values[(int)key] != other._values[(int)key];
            if (_more != other._more)
            {
                differs |= CountOf(key) != other.CountOf(key);
                for (int i = CountOf(key) - 1; i > 0; i--)
                {
                    differs |= At(key, i) != other.At(key, i);
                }
            }

            return differs;
        }

        private void DropMore(Key key)
        {
            int[] kept = new int[_more.Length];
            int length = 0;
            for (int i = 0; i < _more.Length; i += 2)
            {
                if (_more[i] != (int)key)
                {
                    kept[length++] = _more[i];
                    kept[length++] = _more[i + 1];
                }
            }

            _more = Arrays.Resize(kept, length);
        }
    }
}
