using System.Collections;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>The targets that the user has named.</summary>
    public sealed class Zones
    {
        public const int MaxZones = 32;

        private readonly LedSet _present;

        // Even an empty list takes 120 bytes, so there is none until it is needed.
        private ArrayList? _targets;

        public Zones(LedSet present)
        {
            _present = present;
        }

        /// <summary>Gets the names, as a list of <see cref="Choices"/>.</summary>
        public string Names { get; private set; } = string.Empty;

        public int Count => _targets == null ? 0 : _targets.Count;

        /// <summary>Gets or sets a value indicating whether the zones differ from the stored ones.</summary>
        public bool IsUnsaved { get; set; }

        /// <summary>Gets at least the size of <see cref="ToRecord"/>.</summary>
        public int RecordBytes
        {
            get
            {
                int bytes = 0;
                for (int i = 0; i < Count; i++)
                {
                    LedSet target = (LedSet)_targets![i]!;
                    bytes += 80 + (5 * (target.Order ?? target.Bounds).Length);
                }

                return bytes;
            }
        }

        public LedSet? Find(string name)
        {
            int index = Choices.IndexOf(Names, name);
            return index < 0 ? null : (LedSet)_targets![index]!;
        }

        public void Define(string name, LedSet target)
        {
            Remove(name);
            Names = Choices.Add(Names, name);
            (_targets ??= new ArrayList()).Add(target);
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
                _targets!.RemoveAt(index);
                IsUnsaved = true;
            }
        }

        /// <summary>Writes the command that defines a zone, with every LED spelt out.</summary>
        public string Write(string name, IPacer pacer) => "zone " + name + " " + TargetText.SpellOut(Find(name)!, asRoute: true, _present, pacer);

        public Record ToRecord(IPacer pacer)
        {
            TextBuffer text = new(64);
            foreach (string name in Choices.Split(Names))
            {
                text.AppendLine(Write(name, pacer));
            }

            return new Record(Store.ZonesTitle, text.ToArray());
        }
    }
}
