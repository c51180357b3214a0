using System.Collections;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Stores and deletes scenes, without breaking another stored scene in silence.</summary>
    public sealed class SceneKeeper
    {
        private readonly SceneLibrary _scenes;
        private readonly SceneWriter _writer;
        private readonly SceneUses _uses;
        private readonly UserAnimations _animations;
        private readonly Zones _zones;

        public SceneKeeper(SceneLibrary scenes, SceneWriter writer, SceneUses uses, UserAnimations animations, Zones zones)
        {
            _scenes = scenes;
            _writer = writer;
            _uses = uses;
            _animations = animations;
            _zones = zones;
        }

        /// <summary>Stores what is showing. A scene that could never load does not replace one that can.</summary>
        public bool Save(Outcome outcome, string name)
        {
            byte[]? text = _writer.CheckName(outcome, name) ? _writer.Capture(outcome) : null;
            if (text == null || !_uses.CheckParts(outcome, text) || !Save(outcome, name, text))
            {
                return false;
            }

            _writer.NoteDrivenPins(outcome);
            if (_zones.IsUnsaved)
            {
                outcome.Note("a scene holds no zones; save keeps the changed ones");
            }

            return true;
        }

        /// <summary>Stores a scene's lines, with the unsaved animations, which it may need after a restart.</summary>
        public bool Save(Outcome outcome, string name, byte[] text)
        {
            if (!_uses.CheckNew(outcome, name, text))
            {
                return false;
            }

            ArrayList records = _uses.ChooseAnimations(outcome, name, text);
            foreach (Record record in records)
            {
                outcome.Note(record.Title + " is saved too");
            }

            bool hasAnimations = records.Count > 0;
            records.Add(new Record(SceneLibrary.TitleOf(name), text));
            if (_animations.Save(outcome, records))
            {
                _uses.NoteShortLived(outcome, only: hasAnimations ? null : name);
            }

            return outcome.Ok;
        }

        public bool Delete(Outcome outcome, string name)
        {
            if (_scenes.Delete(outcome, name))
            {
                _uses.NoteDeleted(outcome, name, isScene: true);
            }

            return outcome.Ok;
        }
    }
}
