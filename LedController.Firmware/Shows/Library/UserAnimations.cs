using System.Collections;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>The user's animations, each a list of <c>HEX TIME</c> lines. One takes heap only while it is unsaved or playing.</summary>
    public sealed class UserAnimations
    {
        public const string Kind = "anim";
        public const int MaxFrames = 256;

        private readonly Records _records;

        // Even an empty list takes 120 bytes, so there is none until it is needed.
        private ArrayList? _unsaved;

        public UserAnimations(Records records)
        {
            _records = records;
        }

        /// <summary>Gets the names, as a list of <see cref="Choices"/>.</summary>
        public string Names
        {
            get
            {
                string names = _records.Store.Names(Kind);
                foreach (Record record in UnsavedRecords())
                {
                    string name = record.Title.Substring(Kind.Length + 1);
                    names = Choices.Contains(names, name) ? names : Choices.Add(names, name);
                }

                return names;
            }
        }

        public bool HasUnsaved => _unsaved != null;

        /// <summary>Gets a value indicating whether a save would replace a stored animation.</summary>
        public bool HasUnsavedChanges
        {
            get
            {
                bool isStored = false;
                foreach (Record record in UnsavedRecords())
                {
                    isStored |= _records.Store.LengthOf(record.Title) > 0;
                }

                return isStored;
            }
        }

        /// <summary>Returns the number of LEDs that an animation needs, up to the last that any frame lights.</summary>
        public static int WidthOf(byte[] text, IPacer pacer)
        {
            int widest = 0;
            int start = 0;
            foreach (int end in FindFrames(text, pacer))
            {
                int space = end - 1;
                while (space > start && text[space] != ' ')
                {
                    space--;
                }

                int width = WidthOf(text, start, space);
                widest = width > widest ? width : widest;
                start = end;
                pacer.KeepUp();
            }

            return widest;
        }

        /// <summary>Returns the number of LEDs that a stored frame needs, which is bare hexadecimal digits.</summary>
        public static int WidthOf(byte[] text, int start, int end)
        {
            while (start < end && HexFrame.ValueOf(text[start]) <= 0)
            {
                start++;
            }

            int width = start < end ? 4 * (end - start - 1) : 0;
            for (int digit = start < end ? HexFrame.ValueOf(text[start]) : 0; digit > 0; digit >>= 1)
            {
                width++;
            }

            return width;
        }

        /// <summary>Returns the place after each frame's line end.</summary>
        public static int[] FindFrames(byte[] text, IPacer pacer)
        {
            int[] ends = new int[16];
            int count = 0;
            int last = text.Length - 1;
            while (last >= 0 && text[last] != '\n')
            {
                last--;
            }

            for (int i = 0; i <= last; i++)
            {
                while (text[i] != '\n')
                {
                    i++;
                }

                ends = count < ends.Length ? ends : Arrays.Resize(ends, 4 * count);
                ends[count++] = i + 1;
                pacer.KeepUp();
            }

            return Arrays.Resize(ends, count);
        }

        public bool Exists(string name) => IsUnsaved(name) || _records.Store.LengthOf(Kind + " " + name) > 0;

        public bool IsUnsaved(string name) => FindUnsaved(Kind + " " + name) != null;

        public ArrayList UnsavedRecords() => _unsaved == null ? new ArrayList() : (ArrayList)_unsaved.Clone();

        /// <summary>Returns an animation's lines, or fails.</summary>
        public byte[]? Read(Outcome outcome, string name) => FindUnsaved(Kind + " " + name)?.Body ?? ReadStored(outcome, name);

        public byte[]? ReadStored(Outcome outcome, string name) => _records.Read(outcome, Kind + " " + name);

        /// <summary>Returns an unsaved animation that has a stored copy too, or null.</summary>
        public Record? FindChanged(string name) => _records.Store.LengthOf(Kind + " " + name) > 0 ? FindUnsaved(Kind + " " + name) : null;

        public void Write(string name, byte[] text)
        {
            Forget(Kind + " " + name);
            (_unsaved ??= new ArrayList()).Add(new Record(Kind + " " + name, text));
        }

        /// <summary>Writes records to the drive, all or none. The animations among them leave the heap.</summary>
        public bool Save(Outcome outcome, ArrayList records)
        {
            if (_records.Save(outcome, records))
            {
                foreach (Record record in records)
                {
                    Forget(record.Title);
                }
            }

            return outcome.Ok;
        }

        public bool Delete(Outcome outcome, string name)
        {
            if (_records.Delete(outcome, Kind + " " + name))
            {
                Forget(Kind + " " + name);
            }

            return outcome.Ok;
        }

        private void Forget(string title)
        {
            Record? record = FindUnsaved(title);
            if (record != null)
            {
                _unsaved!.Remove(record);
                _unsaved = _unsaved.Count == 0 ? null : _unsaved;
            }
        }

        private Record? FindUnsaved(string title)
        {
            for (int i = 0; _unsaved != null && i < _unsaved.Count; i++)
            {
                if (((Record)_unsaved[i]!).Title == title)
                {
                    return (Record)_unsaved[i]!;
                }
            }

            return null;
        }
    }
}
