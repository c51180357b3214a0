using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Finds the stored scenes that a change would break. Each question reads them all, so only saving and deleting ask.</summary>
    public sealed class SceneUses
    {
        private readonly SceneLibrary _scenes;
        private readonly UserAnimations _animations;
        private readonly Table _effects;
        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly Show _show;
        private readonly Settings _settings;

        public SceneUses(SceneLibrary scenes, UserAnimations animations, Table effects, Targets targets, Outputs outputs, Show show, Settings settings)
        {
            _scenes = scenes;
            _animations = animations;
            _effects = effects;
            _targets = targets;
            _outputs = outputs;
            _show = show;
            _settings = settings;
        }

        /// <summary>Names a scene in a sentence.</summary>
        public static string Describe(string scene) => scene == SceneLibrary.Boot ? "the boot scene" : SceneLibrary.TitleOf(scene);

        /// <summary>Notes whatever still plays a scene or an animation that has just been deleted.</summary>
        public void NoteDeleted(Outcome outcome, string name, bool isScene)
        {
            // An item is a scene whenever one has its name, so it did not mean the animation.
            bool countsItems = isScene || !_scenes.Exists(name);
            foreach (string scene in Choices.Split(_scenes.Names))
            {
                foreach (SceneNeeds.Part part in Read(scene, outcome.Pacer).Parts)
                {
                    if (part.Name == name && (part.IsItem ? countsItems : !isScene))
                    {
                        outcome.Note(Describe(scene) + " plays " + name + "; save that scene again");
                    }
                }
            }

            if (countsItems && _show.Playlist != null && _show.Playlist.Holds(name))
            {
                outcome.Note("the running playlist plays " + name + "; start another");
            }

            LedSet buttons = isScene ? _settings.ButtonPins(outcome.Pacer, name) : LedSet.Empty;
            if (buttons.Count > 0)
            {
                outcome.Note("button " + TargetText.WriteList(buttons, Channels.Cat9532) + " loads " + name + "; give it another scene, or save one of that name");
            }
        }

        /// <summary>Fails if a stored playlist would change or stop once a scene has this name and these lines, or if a zone could break it.</summary>
        public bool CheckNew(Outcome outcome, string name, byte[] text)
        {
            SceneNeeds needs = Read(text, outcome.Pacer);
            if (needs.Zone != null)
            {
                return outcome.Fail("a scene holds no zones, since they can change; write the LEDs in place of " + Format.Quote(needs.Zone));
            }

            bool hides = !_scenes.Exists(name) && (_effects.Find(name) != null || _animations.Exists(name));
            foreach (string scene in Choices.Split(hides || needs.HasPlaylist ? _scenes.Names : string.Empty))
            {
                if (scene != name && Read(scene, outcome.Pacer).Lists(name))
                {
                    string harm = hides ? "a scene of that name would take its place" : "that scene cannot hold a playlist or the demo";
                    return outcome.Fail(Describe(scene) + " has " + name + " in its playlist, so " + harm + "; use another name");
                }
            }

            return true;
        }

        /// <summary>Fails unless everything that a new scene plays is there and suits it.</summary>
        public bool CheckParts(Outcome outcome, byte[] text)
        {
            foreach (SceneNeeds.Part part in Read(text, outcome.Pacer).Parts)
            {
                if (IsScene(part) && Read(part.Name, outcome.Pacer).HasPlaylist)
                {
                    outcome.Fail("the running playlist plays " + Describe(part.Name) + ", which holds a playlist itself; start another");
                }
                else if (IsAnimation(part) && _animations.Read(outcome, part.Name) is byte[] frames && FindMisfit(frames, part, outcome.Pacer) is string misfit)
                {
                    outcome.Fail("anim " + part.Name + " is playing but " + (frames.Length == 0 ? "has been emptied since; give it frames" : "now " + misfit + "; play it again") + " or stop it");
                }
            }

            return outcome.Ok;
        }

        /// <summary>
        /// Returns the unsaved animations that can be stored. One that a stored scene could no longer play is left out with a note,
        /// or fails the save if the scene that is being saved plays it too.
        /// </summary>
        public ArrayList ChooseAnimations(Outcome outcome, string? savedScene, byte[]? savedText)
        {
            ArrayList records = _animations.UnsavedRecords();
            foreach (string scene in Choices.Split(_animations.HasUnsavedChanges ? _scenes.Names : string.Empty))
            {
                foreach (SceneNeeds.Part part in scene == savedScene ? new ArrayList() : Read(scene, outcome.Pacer).Parts)
                {
                    Record? record = IsAnimation(part) ? _animations.FindChanged(part.Name) : null;
                    string? misfit = record != null && records.Contains(record) ? FindMisfit(record.Body, part, outcome.Pacer) : null;
                    if (misfit == null)
                    {
                        continue;
                    }

                    string why = Describe(scene) + " plays it, and it now " + misfit;
                    if (savedText != null && Read(savedText, outcome.Pacer).Plays(part.Name))
                    {
                        outcome.Fail(record!.Title + " cannot be saved: " + why + "; enter it under another name, or delete that scene");
                    }

                    records.Remove(record);
                    outcome.Note(record!.Title + " is not saved and its stored copy stays: " + why);
                }
            }

            return records;
        }

        /// <summary>Notes each stored scene, or <paramref name="only"/> one, that will not load on the board of the next start.</summary>
        public void NoteUnloadable(Outcome outcome, string? only = null)
        {
            LedSet present = ChipSettings.FindChannels(_settings);
            foreach (string scene in Choices.Split(only ?? _scenes.Names))
            {
                NoteIfUnloadable(outcome, scene, present);
            }
        }

        /// <summary>Does the same, but only if settings that wait for that start take LEDs away.</summary>
        public void NoteShortLived(Outcome outcome, string? only = null)
        {
            if (!ChipSettings.FindChannels(_settings).Covers(_outputs.Present))
            {
                NoteUnloadable(outcome, only);
            }
        }

        private static string? FindMisfit(byte[] frames, SceneNeeds.Part part, IPacer pacer)
        {
            if (frames.Length == 0)
            {
                return "has no frames";
            }

            int width = UserAnimations.WidthOf(frames, pacer);
            return width > part.LedCount ? "needs " + Format.Count(width, "LED") + " where the target has " + part.LedCount : null;
        }

        private void NoteIfUnloadable(Outcome outcome, string scene, LedSet present)
        {
            SceneNeeds needs = new(ReadText(scene, outcome.Pacer), _targets, present, _settings.IoPins, outcome.Pacer);
            string? problem = needs.Lacking != null ? "it needs " + needs.Lacking : FindMisfit(needs, outcome.Pacer) ?? FindTextProblem(needs, present, outcome.Pacer);
            if (problem != null)
            {
                outcome.Note(Describe(scene) + " does not load with these settings: " + problem);
            }
        }

        private string? FindMisfit(SceneNeeds needs, IPacer pacer)
        {
            foreach (SceneNeeds.Part part in needs.Parts)
            {
                if (IsAnimation(part) && _animations.ReadStored(new Outcome(pacer), part.Name) is byte[] frames && FindMisfit(frames, part, pacer) is string misfit)
                {
                    return "anim " + part.Name + " " + misfit;
                }
            }

            return null;
        }

        private string? FindTextProblem(SceneNeeds needs, LedSet present, IPacer pacer)
        {
            int chain = present.CountWithin(0, Channels.ChainEnd);
            if (needs.TextLines.Count > 0 && !new Matrix(_settings, chain).FitsChain)
            {
                return "the matrix for its text does not fit the chain";
            }

            // The matrix's settings apply at once, so if it also fits today's chain, the command itself can judge.
            Outcome trial = new(pacer);
            int today = _outputs.ChainLeds.Count;
            bool canTry = needs.TextLines.Count > 0 && today > 0 && new Matrix(_settings, today).FitsChain;
            for (int i = 0; canTry && i < needs.TextLines.Count; i++)
            {
                _scenes.Try(trial, (string)needs.TextLines[i]!);
            }

            return trial.Error;
        }

        private bool IsScene(SceneNeeds.Part part) => part.IsItem && _scenes.Exists(part.Name);

        private bool IsAnimation(SceneNeeds.Part part) => !IsScene(part) && _effects.Find(part.Name) == null;

        // A scene that cannot be read needs nothing.
        private byte[] ReadText(string scene, IPacer pacer) => _scenes.Read(new Outcome(pacer), scene) ?? new byte[0];

        private SceneNeeds Read(string scene, IPacer pacer) => Read(ReadText(scene, pacer), pacer);

        private SceneNeeds Read(byte[] text, IPacer pacer) => new(text, _targets, _outputs.Present, _outputs.IoPins, pacer);
    }
}
