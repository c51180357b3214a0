using System.Collections;

namespace LedController.Core
{
    /// <summary>The targets that the user has named.</summary>
    public sealed class Zones
    {
        public const int MaxZones = 32;

        private readonly ArrayList _targets = new();

        /// <summary>Gets the names, as a list of <see cref="Choices"/>.</summary>
        public string Names { get; private set; } = string.Empty;

        public int Count => _targets.Count;

        /// <summary>Gets or sets a value indicating whether the zones differ from the stored ones.</summary>
        public bool IsUnsaved { get; set; }

        /// <summary>Gets at least the size of <see cref="ToRecord"/>.</summary>
        public int RecordBytes
        {
            get
            {
                int bytes = 0;
                foreach (LedSet target in _targets)
                {
                    bytes += 80 + (5 * target.Bounds.Length);
                }

                return bytes;
            }
        }

        public LedSet? Find(string name) =>
            Choices.Contains(Names, name) ? (LedSet)_targets[Choices.IndexOf(Names, name)]! : null;

        public void Define(string name, LedSet target)
        {
            Remove(name);
            Names = Choices.Add(Names, name);
            _targets.Add(target);
            IsUnsaved = true;
        }

        public void Remove(string name)
        {
            int index = Choices.IndexOf(Names, name);
            if (index >= 0)
            {
                string names = "|" + Names + "|";
                int start = names.IndexOf("|" + name + "|");
                Names = (names.Substring(0, start) + names.Substring(start + name.Length + 1)).Trim('|');
                _targets.RemoveAt(index);
                IsUnsaved = true;
            }
        }

        /// <summary>Writes the command that defines a zone, with every LED spelt out.</summary>
        public string Write(string name, IPacer pacer) => "zone " + name + " " + Targets.Write(Find(name)!, LedSet.Empty, pacer);

        public byte[] ToRecord(IPacer pacer)
        {
            TextBuffer text = new(pacer);
            foreach (string name in Choices.Split(Names))
            {
                text.AppendLine(Write(name, pacer));
            }

            return text.ToArray();
        }

        /// <summary>Adds a record's zones, even those on chips that are absent now, and returns the first error.</summary>
        public string? Load(byte[] record, IPacer pacer)
        {
            Script script = new(record, pacer);
            string? error = null;
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                line.Choice(line.Word("zone"), "zone");
                string name = line.ToName(line.Word("NAME"), string.Empty);
                LedSet target = Targets.Parse(line, line.Word("TARGET"), Targets.Possible, null);
                if (line.End())
                {
                    Define(name, target);
                }

                error ??= line.Error;
            }

            IsUnsaved = false;
            return error;
        }
    }
}
