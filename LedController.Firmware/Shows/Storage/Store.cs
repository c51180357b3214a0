using System.Collections;

using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>
    /// The records on the drive: settings, zones, scenes and animations. Only their index stays in the heap.
    /// A save of several records ends with the settings, and counts only if that last file is whole.
    /// </summary>
    public sealed class Store
    {
        public const string SettingsTitle = "settings";
        public const string ZonesTitle = "zones";
        public const int MaxNamedRecords = 24;

        private const string BootTitle = "scene boot";

        // The start reads three records again. Those of this size or less wait in the heap for it, which saves 10 ms each.
        private const int MostKeptBytes = 512;
        private const int FirstNamedSlot = 2;
        private const int SlotCount = FirstNamedSlot + MaxNamedRecords;

        private readonly IDrive _drive;
        private readonly ArrayList _slots = new();

        // Whole files of a save that never finished. They must go before a later save makes them count.
        private ArrayList? _abandoned;
        private int _sequence;

        /// <summary>Reads the index, writing nothing, and adds a message to <paramref name="problems"/> for each bad file.</summary>
        public Store(IDrive drive, ArrayList problems)
        {
            _drive = drive;
            bool settingsDamaged = false;
            string[]? paths = drive.List();
            long files = paths == null ? AskForFiles() : Slot.FindFiles(paths, SlotCount);
            MayHaveOtherFiles = files < 0;
            files &= long.MaxValue;
            for (int number = 0; files >> (2 * number) != 0; number++)
            {
                bool damaged = Scan(number, files, int.MaxValue, problems);
                settingsDamaged |= damaged && number == 0;
            }

            Slot? settings = Find(SettingsTitle);
            if (!settingsDamaged && (settings == null || settings.Sequence < _sequence))
            {
                AbandonLastSave(files, problems);
            }
        }

        public static string FullMessage => "the drive holds " + MaxNamedRecords + " scenes and animations at most; delete one";

        /// <summary>Gets a value indicating whether the drive may have held a file of ours that is in no slot, such as the crash log.</summary>
        public bool MayHaveOtherFiles { get; }

        /// <summary>Returns the names of the records of one kind, as a list of <see cref="Choices"/>.</summary>
        public string Names(string kind)
        {
            string names = string.Empty;
            foreach (Slot slot in _slots)
            {
                if (slot.Title != null && slot.Title.IndexOf(kind + " ") == 0)
                {
                    names = Choices.Add(names, slot.Title.Substring(kind.Length + 1));
                }
            }

            return names;
        }

        /// <summary>Returns the size of a record's file, or 0 if there is no such record.</summary>
        public int LengthOf(string title) => Find(title) is Slot slot ? slot.Length : 0;

        /// <summary>Returns a record's body, or null if there is none or it can no longer be read.</summary>
        public byte[]? Read(string title, IPacer pacer)
        {
            Slot? slot = Find(title);
            if (slot?.Kept is byte[] kept)
            {
                slot.Kept = null;
                return kept;
            }

            byte[]? bytes = slot == null ? null : ReadFile(slot.CurrentFile, pacer);
            return bytes != null && Fingerprint.Of(bytes, pacer) == slot!.Print ? RecordFile.BodyOf(bytes) : null;
        }

        /// <summary>Writes all the records or none. Returns the error, or null.</summary>
        public string? Save(ArrayList records, IPacer pacer)
        {
            if (records.Count > 1 && ((Record)records[records.Count - 1]!).Title != SettingsTitle)
            {
                // The settings close the save because no command can delete them. Unless they are given, they stay as they are.
                byte[]? settings = Find(SettingsTitle) == null ? new byte[0] : Read(SettingsTitle, pacer);
                if (settings == null)
                {
                    return "the settings are damaged on the drive, so nothing was saved; use save first";
                }

                records = (ArrayList)records.Clone();
                records.Add(new Record(SettingsTitle, settings));
            }

            ArrayList slots = new();
            string? error = ChooseSlots(records, slots);
            for (; error == null && _abandoned != null && _abandoned.Count > 0; _abandoned.RemoveAt(0))
            {
                if (!DeleteFile((string)_abandoned[0]!, pacer))
                {
                    return "drive I: cannot be written";
                }
            }

            int[] lengths = new int[records.Count];
            long[] prints = new long[records.Count];
            for (int i = 0; error == null && i < records.Count; i++)
            {
                Record record = (Record)records[i]!;
                string name = ((Slot)slots[i]!).SpareFile;
                lengths[i] = WriteFile(name, record, i < records.Count - 1, pacer, out long print);
                prints[i] = print;

                // A full drive may show only when the file is closed, so the proof is to read it again.
                if (lengths[i] == 0 || ReadFile(name, pacer) is not byte[] copy || Fingerprint.Of(copy, pacer) != print)
                {
                    error = "drive I: is full or failing, so nothing was saved; delete a scene or an animation";
                    Undo(slots, i + 1, pacer);
                }
            }

            if (error == null)
            {
                Commit(records, slots, lengths, prints);
            }

            return error;
        }

        public bool Delete(string title, IPacer pacer)
        {
            // The older copy goes first, or a power cut would bring it back.
            Slot? slot = Find(title);
            if (slot == null || slot.IsLocked || !DeleteFile(slot.SpareFile, pacer) || !DeleteFile(slot.CurrentFile, pacer))
            {
                return slot == null;
            }

            _slots.Remove(slot);
            return true;
        }

        // Each call to the drive takes half a frame or more, so a frame that is due goes first.
        private byte[]? ReadFile(string name, IPacer pacer)
        {
            pacer.KeepUp();
            return _drive.Read(name);
        }

        private bool DeleteFile(string name, IPacer pacer)
        {
            pacer.KeepUp();
            bool isGone = _drive.Delete(name);
            pacer.KeepUp();
            return isGone;
        }

        private int WriteFile(string name, Record record, bool joint, IPacer pacer, out long print)
        {
            byte[] bytes = RecordFile.Write(record.Title, record.Body, _sequence + 1, joint, pacer);
            print = Fingerprint.Of(bytes, pacer);
            bool written = _drive.Write(name, bytes);
            pacer.KeepUp();
            return written ? bytes.Length : 0;
        }

        private string? ChooseSlots(ArrayList records, ArrayList slots)
        {
            foreach (Record record in records)
            {
                Slot? slot = Find(record.Title);
                int number = record.Title == SettingsTitle ? 0 : record.Title == ZonesTitle ? 1 : FirstNamedSlot;
                for (; slot == null && number < SlotCount; number++)
                {
                    Slot? known = At(slots, number) ?? At(_slots, number);
                    if (known == null || number < FirstNamedSlot)
                    {
                        slot = known ?? new Slot(number);
                    }
                }

                if (slot == null)
                {
                    return FullMessage;
                }

                if (slot.IsLocked)
                {
                    return record.Title + " was stored by a later release; flash that again or erase the flash";
                }

                if (record.Body.Length > RecordFile.MaxBodyBytes)
                {
                    return record.Title + " takes " + record.Body.Length + " bytes, and " + RecordFile.MaxBodyBytes + " can be stored";
                }

                slots.Add(slot);
            }

            return null;
        }

        private void Commit(ArrayList records, ArrayList slots, int[] lengths, long[] prints)
        {
            _sequence++;
            for (int i = 0; i < records.Count; i++)
            {
                Slot slot = (Slot)slots[i]!;
                slot.Hold(1 - slot.Side, ((Record)records[i]!).Title, _sequence, lengths[i], prints[i], joint: false);
                if (!_slots.Contains(slot))
                {
                    _slots.Add(slot);
                }
            }
        }

        private void Undo(ArrayList slots, int count, IPacer pacer)
        {
            for (int i = count - 1; i >= 0; i--)
            {
                string name = ((Slot)slots[i]!).SpareFile;
                if (!DeleteFile(name, pacer))
                {
                    (_abandoned ??= new ArrayList()).Add(name);
                }
            }
        }

        private void AbandonLastSave(long files, ArrayList problems)
        {
            foreach (object? item in _slots.ToArray())
            {
                Slot slot = (Slot)item!;
                if (slot.IsJoint && slot.Sequence == _sequence)
                {
                    (_abandoned ??= new ArrayList()).Add(slot.CurrentFile);
                    _slots.Remove(slot);
                    Scan(slot.Number, files, _sequence, new ArrayList());
                }
            }

            if (_abandoned != null)
            {
                problems.Add("the last save did not finish; what was stored before it is in use");
            }
        }

        // Indexes a slot's newest good copy from before a sequence number, and returns whether a file of it is damaged.
        private bool Scan(int number, long files, int before, ArrayList problems)
        {
            int sides = (int)(files >> (2 * number)) & 3;
            if (sides == 0)
            {
                return false;
            }

            Slot slot = new(number);
            ArrayList faults = new();
            string guess = string.Empty;
            bool damaged = false;
            for (int side = 0; side < 2; side++)
            {
                if (((sides >> side) & 1) == 0)
                {
                    continue;
                }

                string name = Slot.FileName(number, side);
                byte[]? bytes = _drive.Read(name);
                RecordFile? file = bytes == null ? null : new RecordFile(bytes, new NoPacer());
                FileState state = file == null ? FileState.Damaged : file.State;
                if (state != FileState.Good)
                {
                    guess = file == null || file.Title.Length == 0 ? guess : file.Title;
                    damaged |= state == FileState.Damaged;
                    slot.IsLocked |= state == FileState.Newer;
                    faults.Add(name + (state == FileState.Newer ? " is from a later release" : state == FileState.CutShort ? " was cut short" : " is damaged"));
                }
                else if (file!.Sequence < before && file.Sequence >= slot.Sequence)
                {
                    slot.Hold(side, file.Title, file.Sequence, file.Length, Fingerprint.Of(bytes!, new NoPacer()), file.IsJoint);
                    bool isReadAtStart = number < FirstNamedSlot || file.Title == BootTitle;
                    slot.Kept = isReadAtStart && file.Length <= MostKeptBytes ? RecordFile.BodyOf(bytes!) : null;
                    _sequence = file.Sequence > _sequence ? file.Sequence : _sequence;
                }
            }

            foreach (string fault in faults)
            {
                problems.Add("stored " + (slot.Title ?? (guess.Length > 0 ? guess : "record")) + ": " + fault
                    + (slot.Title == null ? " and there is no other copy" : "; its other copy is in use"));
            }

            if (slot.Title != null || slot.IsLocked)
            {
                _slots.Add(slot);
            }

            return damaged;
        }

        // For a drive that cannot be listed.
        private long AskForFiles()
        {
            long files = long.MinValue;
            for (int bit = 0; bit < 2 * SlotCount; bit++)
            {
                files |= _drive.Exists(Slot.FileName(bit >> 1, bit & 1)) ? 1L << bit : 0;
            }

            return files;
        }

        private Slot? Find(string title)
        {
            for (int i = 0; i < _slots.Count; i++)
            {
                if (((Slot)_slots[i]!).Title == title)
                {
                    return (Slot)_slots[i]!;
                }
            }

            return null;
        }

        private static Slot? At(ArrayList slots, int number)
        {
            foreach (Slot slot in slots)
            {
                if (slot.Number == number)
                {
                    return slot;
                }
            }

            return null;
        }
    }
}
