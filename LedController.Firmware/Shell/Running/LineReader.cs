using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Reads the lines of scenes and playlists with the console's own commands. Such a line can only add cues, whatever a file holds.</summary>
    public sealed class LineReader : ILineReader
    {
        // The cues of one line, without any frames that they prepare.
        private const int LineBytes = 400;
        private const long OnlyCode = ('o' << 21) | ('n' << 14) | ('l' << 7) | 'y';

        private readonly CommandTable _commands;
        private readonly EffectPlayer _effects;
        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly HeapGuard _heap;

        public LineReader(CommandTable commands, EffectPlayer effects, Targets targets, Cues cues, HeapGuard heap)
        {
            _commands = commands;
            _effects = effects;
            _targets = targets;
            _cues = cues;
            _heap = heap;
        }

        public void AddScene(Outcome outcome, byte[] text, string title)
        {
            Script script = new(text, outcome.Pacer);
            Cue? mark = _cues.Last;
            Playlist? earlier = _cues.Playlist;
            for (Request? line; outcome.Ok && (line = script.Next()) != null && _heap.Claim(outcome, LineBytes, title);)
            {
                if (line.TakeIf(OnlyCode))
                {
                    LedSet leds = line.Next("TARGET") ? _targets.Parse(line, anyBoard: true) : LedSet.Empty;
                    _cues.Limit(mark, leds);
                    if (_cues.Playlist != earlier)
                    {
                        _cues.Playlist!.Scope = _cues.Playlist.Scope.Intersect(leds);
                    }
                }
                else
                {
                    mark = _cues.Last;
                    earlier = _cues.Playlist;
                    Add(line);
                }

                if (!line.Ok && !line.IsMoot)
                {
                    outcome.Fail(title + ", line " + script.LineNumber + ": " + line.Error);
                }
            }
        }

        public void AddLine(Outcome outcome, string line)
        {
            Request request = Request.Of(line, outcome.Pacer);
            request.IsStored = true;
            Add(request);
            outcome.Fail(request.Error);
        }

        public void AddEffect(Outcome outcome, LedSet target, string effect)
        {
            Request request = Request.Of(effect, outcome.Pacer);
            _effects.Play(request, target);
            outcome.Fail(request.Error);
            for (int i = 0; request.Notes != null && i < request.Notes.Count; i++)
            {
                outcome.Note((string)request.Notes[i]!);
            }
        }

        private void Add(Request line)
        {
            Command? command = _commands.Read(line);
            if (command != null && (command.IsSceneLine || line.Fail(Format.Quote(command.Name) + " cannot be part of a scene")))
            {
                command.Run(line);
            }
        }
    }
}
