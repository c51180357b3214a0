using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class SaveCommand : Command
    {
        private readonly Unsaved _unsaved;
        private readonly SceneUses _uses;
        private readonly SceneWriter _show;
        private readonly Zones _zones;
        private readonly LiveSettings _settings;
        private readonly StartReport _start;

        public SaveCommand(Unsaved unsaved, SceneUses uses, SceneWriter show, Zones zones, LiveSettings settings, StartReport start)
        {
            _unsaved = unsaved;
            _uses = uses;
            _show = show;
            _zones = zones;
            _settings = settings;
            _start = start;
        }

        public override string Forms => "save";

        public override string Summary => "write settings, zones and animations to flash";

        public override string Example => "save";

        public override string Details => "What the LEDs show is not among them: scene save boot keeps that";

        public override void Run(Request request)
        {
            if (!request.Finish())
            {
                return;
            }

            bool changesSettings = _settings.IsUnsaved || _start.Fallback != null;
            bool changesZones = _zones.IsUnsaved;
            ArrayList animations = _uses.ChooseAnimations(request, null, null);
            bool changesAnimations = animations.Count > 0;
            if (!_unsaved.Save(request, animations))
            {
                return;
            }

            if (_start.Fallback != null)
            {
                request.Note("these settings replace the saved ones that were not in use");
                _start.Fallback = null;
            }

            if (changesSettings)
            {
                _uses.NoteUnloadable(request);
            }
            else if (changesAnimations)
            {
                _uses.NoteShortLived(request);
            }

            if (changesSettings || changesZones)
            {
                NoteUnusableZones(request, _settings.PlannedChannels());
            }

            _show.NoteDraft(request);
            _show.NoteDrivenPins(request);
            if (!_show.IsAsAtStart(request.Pacer))
            {
                request.Note("what the LEDs show is not saved; scene save boot keeps it for the next start");
            }
        }

        private void NoteUnusableZones(Request request, LedSet present)
        {
            foreach (string name in Choices.Split(_zones.Names))
            {
                LedSet lacking = _zones.Find(name)!.Except(present);
                if (lacking.Count > 0)
                {
                    request.Note("zone " + name + " cannot be used with these settings: it needs " + TargetText.SpellOut(lacking, asRoute: false, present, request.Pacer));
                }
            }
        }
    }
}
