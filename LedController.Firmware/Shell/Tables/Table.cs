using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Makes a table's row, or returns null past the last.</summary>
    public delegate Entry? RowMaker(int index);

    /// <summary>Finds entries by name. Only the names' codes stay in the heap: an entry is made each time that it is used.</summary>
    public sealed class Table
    {
        private const int MostRows = 40;

        private readonly RowMaker _make;
        private readonly long[] _codes;

        public Table(RowMaker make)
        {
            _make = make;
            long[] codes = new long[MostRows];
            int count = 0;
            for (Entry? entry; (entry = make(count)) != null; count++)
            {
                codes[count] = WordCode.OfFirst(entry.Forms);
            }

            _codes = new long[count];
            System.Array.Copy(codes, 0, _codes, 0, count);
        }

        public int Count => _codes.Length;

        /// <summary>Gets the names, as a list of <see cref="Choices"/>.</summary>
        public string Names
        {
            get
            {
                // Spelt from the codes, backwards, since making every row would hold up a frame or two.
                char[] names = new char[_codes.Length * (WordCode.LongestWord + 1)];
                int start = names.Length;
                for (int i = _codes.Length - 1; i >= 0; i--)
                {
                    for (long code = _codes[i]; code != 0; code >>= 7)
                    {
                        names[--start] = (char)(code & 0x7F);
                    }

                    names[--start] = '|';
                }

                return new string(names, start + 1, names.Length - start - 1);
            }
        }

        public Entry At(int index) => _make(index)!;

        public Entry? Find(string name)
        {
            byte[] text = Utf8.Encode(name);
            return Find(text, 0, text.Length);
        }

        public Entry? Find(byte[] text, int start, int end)
        {
            long code = WordCode.Of(text, start, end);
            long[] codes = _codes;
            for (int i = 0; i < codes.Length; i++)
            {
                if (codes[i] == code)
                {
                    return _make(i);
                }
            }

            return null;
        }
    }
}
