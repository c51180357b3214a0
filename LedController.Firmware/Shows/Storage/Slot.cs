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

        public bool IsJoint { get; private set; }

        /// <summary>Gets or sets a value indicating whether a later release's file lies here, which must not be overwritten.</summary>
        public bool IsLocked { get; set; }

        /// <summary>Gets the file with the current copy.</summary>
        public string CurrentFile => FileName(Number, Side);

        /// <summary>Gets the file that the next save writes.</summary>
        public string SpareFile => FileName(Number, 1 - Side);

        public int Side { get; private set; } = 1;

        /// <summary>Names a file. Only numbers go into it, never a user's text.</summary>
        public static string FileName(int number, int side) => "led" + number + (side == 0 ? "a" : "b") + ".txt";

        /// <summary>Returns a bit for each slot that may have a file, and the sign bit for a file in no slot. Asking the drive for each would take most of the start.</summary>
        public static int FindUsed(string[]? paths)
        {
            if (paths == null)
            {
                return -1;
            }

            int used = 0;
            foreach (string path in paths)
            {
                char[] name = path.ToCharArray();
                int start = path.LastIndexOf("led") + 3;
                int number = 0;
                int i = start;
                for (; start > 2 && i < name.Length && name[i] >= '0' && name[i] <= '9'; i++)
                {
                    number = (10 * number) + (name[i] - '0');
                }

                if (start > 2)
                {
                    used |= i > start ? 1 << number : int.MinValue;
                }
            }

            return used;
        }

        public void Hold(int side, string title, int sequence, int length, bool joint)
        {
            Side = side;
            Title = title;
            Sequence = sequence;
            Length = length;
            IsJoint = joint;
        }
    }
}
