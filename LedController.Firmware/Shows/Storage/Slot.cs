namespace LedController.Shows
{
    /// <summary>The place of one record: two files, written in turn, so that the last good copy is never touched.</summary>
    internal sealed class Slot
    {
        public Slot(int number)
        {
            Number = number;
        }

        public int Number { get; }

        /// <summary>Gets the record's title, or null if neither file holds a good copy.</summary>
        public string? Title { get; private set; }

        public int Sequence { get; private set; }

        public int Length { get; private set; }

        /// <summary>Gets the current file's <see cref="Fingerprint"/>.</summary>
        public long Print { get; private set; }

        public bool IsJoint { get; private set; }

        /// <summary>Gets or sets a value indicating whether a later release's file lies here, which must not be overwritten.</summary>
        public bool IsLocked { get; set; }

        /// <summary>Gets the file with the current copy.</summary>
        public string CurrentFile => FileName(Number, Side);

        /// <summary>Gets the file that the next save writes.</summary>
        public string SpareFile => FileName(Number, 1 - Side);

        public int Side { get; private set; } = 1;

        /// <summary>Gets or sets the record's body, if indexing has kept it for its first reading.</summary>
        public byte[]? Kept { get; set; }

        /// <summary>Names a file. Only numbers go into it, never a user's text.</summary>
        public static string FileName(int number, int side)
        {
            // A number's ToString and four joined strings would take a millisecond more for each file that is read.
            char[] name = (number < 10 ? "led0a.txt" : "led00a.txt").ToCharArray();
            name[3] = (char)('0' + (number / 10));
            name[name.Length - 6] = (char)('0' + (number % 10));
            name[name.Length - 5] = (char)('a' + side);
            return new string(name);
        }

        /// <summary>
        /// Returns bit 2 × slot + side for each file that is listed, and the sign bit for a file of ours in no slot.
        /// Asking the drive for each would take most of the start.
        /// </summary>
        public static long FindFiles(string[] paths, int slotCount)
        {
            long files = 0;
            foreach (string path in paths)
            {
                int start = path.LastIndexOf("led") + 3;
                if (start < 3)
                {
                    continue;
                }

                char[] name = path.ToCharArray();
                int number = 0;
                int i = start;
                for (; i < name.Length - 1 && i < start + 2 && name[i] >= '0' && name[i] <= '9'; i++)
                {
                    number = (10 * number) + (name[i] - '0');
                }

                // A letter and .txt follow the number.
                int side = i > start && number < slotCount && name.Length == i + 5 ? name[i] - 'a' : -1;
                bool isSlots = side is 0 or 1 && path.IndexOf(".txt", i) > 0;
                files |= isSlots ? 1L << ((2 * number) + side) : long.MinValue;
            }

            return files;
        }

        public void Hold(int side, string title, int sequence, int length, long print, bool joint)
        {
            Kept = null;
            Side = side;
            Title = title;
            Sequence = sequence;
            Length = length;
            Print = print;
            IsJoint = joint;
        }
    }
}
