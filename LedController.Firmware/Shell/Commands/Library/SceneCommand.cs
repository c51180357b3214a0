using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class SceneCommand : Command
    {
        private readonly SceneLibrary _scenes;
        private readonly SceneKeeper _keeper;
        private readonly Cues _cues;
        private readonly HeapGuard _heap;
        private readonly LiveSettings _settings;
        private readonly StartReport _start;
        private readonly SerialWriter _writer;

        public SceneCommand(SceneLibrary scenes, SceneKeeper keeper, Cues cues, HeapGuard heap, LiveSettings settings, StartReport start, SerialWriter writer)
        {
            _scenes = scenes;
            _keeper = keeper;
            _cues = cues;
            _heap = heap;
            _settings = settings;
            _start = start;
            _writer = writer;
        }

        public override string Forms => "scene save NAME; scene load SCENE [TIME]; scene show|delete SCENE; scene list; scene new NAME; scene add LINE; scene more WORDS; scene end|cancel";

        public override string Summary => "store or recall everything; boot loads at start";

        public override string Example => "scene load evening 2s";

        public override string Details => "With a TIME, steady levels fade to the scene's. new, add and end enter a scene without showing it; more continues a long line";

        public override void Run(Request request)
        {
            if (request.TakeIf("load"))
            {
                Load(request, ReadName(request));
            }
            else if (request.TakeIf("save"))
            {
                Save(request, request.CheckName(request.Word("NAME"), string.Empty));
            }
            else if (request.TakeIf("show"))
            {
                Show(request, ReadName(request));
            }
            else if (request.TakeIf("delete"))
            {
                Delete(request, ReadName(request));
            }
            else if (!Enter(request))
            {
                List(request);
            }
        }

        // Returns whether the action is one of those that enter a scene line by line.
        private bool Enter(Request request)
        {
            SceneDraft draft = new(_scenes, _keeper, _cues, _heap);
            bool isNewLine = request.TakeIf("add");
            if (isNewLine || request.TakeIf("more"))
            {
                draft.Add(request, isNewLine);
            }
            else if (request.TakeIf("new"))
            {
                draft.Begin(request, request.CheckName(request.Word("NAME"), string.Empty));
            }
            else if (request.TakeIf("end"))
            {
                ForgetTrouble(draft.End(request));
            }
            else if (request.TakeIf("cancel"))
            {
                draft.Cancel(request);
            }
            else
            {
                return false;
            }

            return true;
        }

        private string ReadName(Request request)
        {
            string name = request.Word("NAME");
            if (!_scenes.Exists(name))
            {
                request.Unknown(name, "a scene", _scenes.Names);
            }

            return name;
        }

        private void List(Request request)
        {
            if (request.HasWord)
            {
                request.Choice("an action", "list|save|load|show|delete|new|add|more|end|cancel");
            }

            foreach (string name in Choices.Split(request.Finish() ? _scenes.Names : string.Empty))
            {
                _writer.WriteLine(SceneLibrary.TitleOf(name));
            }

            if (_scenes.Draft != null)
            {
                request.Note(SceneLibrary.TitleOf(_scenes.Draft.Title) + " is being entered; scene end saves it");
            }
        }

        private void Load(Request request, string name)
        {
            int fadeMs = request.Next() ? request.AsMilliseconds(0) : 0;
            if (request.Finish())
            {
                _scenes.Prepare(request, name);
                _cues.FadeMs = fadeMs > 0 ? fadeMs : _cues.FadeMs;
            }
        }

        private void Save(Request request, string name)
        {
            if (request.Finish() && _keeper.Save(request, name))
            {
                if (_settings.IsUnsaved)
                {
                    request.Note("a scene holds no settings; save keeps the changed ones");
                }

                ForgetTrouble(name);
            }
        }

        private void Show(Request request, string name)
        {
            byte[]? text = request.Finish() ? _scenes.Read(request, name) : null;
            if (text != null)
            {
                // Each line passes through the decoder, so nothing in a file reaches the terminal as a control code.
                Script script = new(text, request.Pacer);
                for (Request? line = script.Next(); line != null; line = script.Next())
                {
                    _writer.WriteLine(line.Rest());
                }
            }
        }

        private void Delete(Request request, string name)
        {
            if (request.Finish() && _keeper.Delete(request, name))
            {
                ForgetTrouble(name);
            }
        }

        // What the old boot scene did at start says nothing of a new one.
        private void ForgetTrouble(string? name)
        {
            if (name == SceneLibrary.Boot)
            {
                _start.Crashes.Clear();
                _start.SkippedBootScene = null;
            }
        }
    }
}
