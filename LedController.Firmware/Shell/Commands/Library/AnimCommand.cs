using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class AnimCommand : Command
    {
        private readonly UserAnimations _animations;
        private readonly SceneLibrary _scenes;
        private readonly SceneUses _uses;
        private readonly Table _effects;
        private readonly HeapGuard _heap;
        private readonly SerialWriter _writer;

        public AnimCommand(UserAnimations animations, SceneLibrary scenes, SceneUses uses, Table effects, HeapGuard heap, SerialWriter writer)
        {
            _animations = animations;
            _scenes = scenes;
            _uses = uses;
            _effects = effects;
            _heap = heap;
            _writer = writer;
        }

        public override string Forms => "anim new NAME; anim add ANIM HEX TIME; anim show|delete ANIM; anim list";

        public override string Summary => "enter your own animations";

        public override string Example => "anim add wave 3C 100ms";

        public override string Details => "Each add is one frame, whose bit n is the nth LED of the target that it is played on";

        public override void Run(Request request)
        {
            const string Actions = "list|new|add|show|delete";
            string action = request.HasWord ? Choices.Split(Actions)[request.Choice("an action", Actions)] : "list";
            if (action == "list")
            {
                List(request);
                return;
            }

            string name = request.Word("NAME");
            if (action == "new")
            {
                Begin(request, name);
                return;
            }

            if (!_animations.Exists(name))
            {
                request.Unknown(name, "an animation begun with anim new", _animations.Names);
            }

            if (action == "add")
            {
                AddFrame(request, name);
            }
            else if (action == "show")
            {
                Show(request, name);
            }
            else if (request.Finish() && _animations.Delete(request, name))
            {
                _uses.NoteDeleted(request, name, isScene: false);
            }
        }

        private void List(Request request)
        {
            foreach (string name in Choices.Split(request.Finish() ? _animations.Names : string.Empty))
            {
                _writer.WriteLine("anim " + name + (_animations.IsUnsaved(name) ? " (unsaved)" : string.Empty));
            }
        }

        private void Begin(Request request, string name)
        {
            request.CheckName(name, _effects.Find(name) == null ? string.Empty : name);
            if (_animations.Exists(name))
            {
                request.Note("anim " + name + " starts again, empty; a saved copy stays until the next save");
            }
            else if (Choices.Split(Choices.Add(_animations.Names, _scenes.Names)).Length >= Store.MaxNamedRecords)
            {
                request.Fail(Store.FullMessage);
            }

            if (request.Finish() && _heap.Claim(request, 150, "a new animation"))
            {
                _animations.Write(name, new byte[0]);
            }
        }

        private void AddFrame(Request request, string name)
        {
            bool hasWords = request.TakeRest();
            int end = request.End;
            int space = end - 1;
            while (space >= request.Start && request.Text[space] != ' ')
            {
                space--;
            }

            if (space < request.Start)
            {
                request.Fail((hasWords ? "TIME" : "HEX") + " is missing" + request.Usage);
                return;
            }

            request.End = space;
            int mostLeds = 4 * (space - request.Start);
            ushort[] picture = request.AsPicture(mostLeds < Channels.End ? mostLeds : Channels.End);
            if (request.LooksBinary())
            {
                request.Note(request.Shown + " is read as hexadecimal, which is all that anim add takes");
            }

            request.Start = space + 1;
            request.End = end;
            int durationMs = request.AsStep();
            byte[]? text = request.Ok ? _animations.Read(request, name) : null;
            if (text == null)
            {
                return;
            }

            byte[] line = Utf8.Encode(HexFrame.WriteShort(picture, request.Pacer) + " " + Format.Time(durationMs) + "\n");
            int length = text.Length + line.Length;
            if (length > RecordFile.MaxBodyBytes || UserAnimations.FindFrames(text, request.Pacer).Length == UserAnimations.MaxFrames)
            {
                request.Fail("anim " + name + " is full: " + UserAnimations.MaxFrames + " frames and " + RecordFile.MaxBodyBytes + " bytes are allowed");
            }
            else if (_heap.Borrow(request, length, "anim " + name))
            {
                _heap.Expect(line.Length);
                _animations.Write(name, Utf8.Join(text, line));
            }
        }

        private void Show(Request request, string name)
        {
            byte[]? text = request.Finish() ? _animations.Read(request, name) : null;
            if (text != null)
            {
                _writer.WriteLine("anim new " + name);
                Script script = new(text, request.Pacer);
                for (Request? line = script.Next(); line != null; line = script.Next())
                {
                    _writer.WriteLine("anim add " + name + " " + line.Rest());
                }
            }
        }
    }
}
