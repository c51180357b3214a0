using System.Collections;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Everything that lives only in the heap until <c>save</c>.</summary>
    public sealed class Unsaved
    {
        private readonly LiveSettings _settings;
        private readonly Zones _zones;
        private readonly UserAnimations _animations;
        private readonly HeapGuard _heap;

        public Unsaved(LiveSettings settings, Zones zones, UserAnimations animations, HeapGuard heap)
        {
            _settings = settings;
            _zones = zones;
            _animations = animations;
            _heap = heap;
        }

        /// <summary>Names what is unsaved, or returns an empty string.</summary>
        public string List()
        {
            string list = _settings.IsUnsaved ? ", settings" : string.Empty;
            list += _zones.IsUnsaved ? ", zones" : string.Empty;
            list += _animations.HasUnsaved ? ", animations" : string.Empty;
            return list.TrimStart(',', ' ');
        }

        /// <summary>Writes the settings, the zones and the <paramref name="records"/> of some animations, all or none.</summary>
        public bool Save(Outcome outcome, ArrayList records)
        {
            if (!_settings.CanSave(outcome) || !_heap.BorrowForDrive(outcome, 2 * _zones.RecordBytes, "saving"))
            {
                return false;
            }

            if (_zones.IsUnsaved)
            {
                records.Add(_zones.ToRecord(outcome.Pacer));
            }

            records.Add(BoardFile.WriteChanges(_settings.Current, _settings.Defaults, outcome.Pacer));
            if (_animations.Save(outcome, records))
            {
                _zones.IsUnsaved = false;
                _settings.IsUnsaved = false;
            }

            return outcome.Ok;
        }
    }
}
