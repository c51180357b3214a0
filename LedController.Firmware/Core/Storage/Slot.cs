namespace LedController.Core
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
