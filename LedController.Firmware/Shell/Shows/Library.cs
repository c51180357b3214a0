using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>
    /// The user's animations, each a list of <c>HEX TIME</c> lines, and the way to the store for every command.
    /// An animation takes heap only while it is unsaved or playing.
    /// </summary>
    internal sealed class Library
    {
        public const string Kind = "anim";
        public const int MaxFrames = 256;

        private readonly Context _context;
        private readonly ArrayList _unsaved = new();

        public Library(Context context)
        {
            _context = context;
        }

        public string Names
        {
            get
            {
                string names = _context.Store.Names(Kind);
                foreach (Record record in _unsaved)
                {
                    string name = record.Title.Substring(Kind.Length + 1);
                    names = Choices.Contains(names, name) ? names : Choices.Add(names, name);
                }

                return names;
            }
        }

        public static int CountFrames(byte[] text, IPacer pacer)
        {
            int frames = 0;
            for (int i = 0; i < text.Length; i++)
            {
                frames += text[i] == '\n' ? 1 : 0;
                if ((i & 255) == 0)
                {
                    pacer.KeepUp();
                }
            }

            return frames;
        }

        public ArrayList UnsavedRecords() => (ArrayList)_unsaved.Clone();

        public bool IsUnsaved(string name) => FindUnsaved(Kind + " " + name) != null;

        /// <summary>Returns an animation's lines, or fails the request.</summary>
        public byte[]? Read(Request request, string name) => FindUnsaved(Kind + " " + name)?.Body ?? ReadRecord(request, Kind + " " + name);

        public void Write(string name, byte[] text)
        {
            Forget(Kind + " " + name);
            _unsaved.Add(new Record(Kind + " " + name, text));
        }

        /// <summary>Reads a user's animation with its options, and prepares its frames for a target.</summary>
        public Flipbook? Prepare(Request request, LedSet target, string name)
        {
            if (!Choices.Contains(Names, name))
            {
                request.Unknown(name, "an effect", Choices.Add(Effects.Names, Names));
            }

            int mode = request.Choice(request.Option("mode", "loop"), "loop|once|bounce");
            string step = request.Option("step", string.Empty);
            int stepMs = step.Length == 0 ? 0 : request.ToStepMilliseconds(step);
            bool reverse = Effects.ReadReverse(request);
            int repeat = Effects.ReadRepeat(request, mode == 1 ? "1" : "forever");
            byte[]? text = request.End() ? Read(request, name) : null;
            int frames = text == null ? 0 : CountFrames(text, request.Pacer);
            if (frames == 0)
            {
                request.Fail(Kind + " " + name + " has no frames; add one with anim add " + name + " HEX TIME");
                return null;
            }

            Flipbook? flipbook = Flipbook.Create(request, _context.Heap, _context.Outputs, target, frames);
            Script script = new(text!, request.Pacer);
            for (int frame = 1; frame <= frames && request.Ok; frame++)
            {
                Request line = script.Next() ?? Request.Empty(request.Pacer);
                ushort[] bits = HexFrame.Parse(line, line.Word("HEX"), target.Count);
                int durationMs = line.ToStepMilliseconds(line.Word("TIME"));
                durationMs = stepMs > 0 ? stepMs : durationMs;
                LightCommands.NoteIfTooFast(_context, request, durationMs);
                if (line.End() || request.Fail(Kind + " " + name + ", frame " + frame + ": " + line.Error))
                {
                    flipbook!.Add(bits, durationMs, request.Pacer);
                }
            }

            if (!request.Ok)
            {
                return null;
            }

            flipbook!.Bind(reverse, mode == 2, repeat, request.Pacer);
            return flipbook;
        }

        /// <summary>Returns a stored record's body, or fails the request.</summary>
        public byte[]? ReadRecord(Request request, string title)
        {
            int length = _context.Store.LengthOf(title);
            byte[]? body = _context.Heap.Borrow(request, (2 * length) + (4 * (length < LineBuffer.MaxLength ? length : LineBuffer.MaxLength)), "reading " + title) ? _context.Store.Read(title, request.Pacer) : null;
            _context.Heap.Expect(length);
            if (body == null)
            {
                request.Fail(title + (length == 0 ? " is gone" : " is damaged on the drive; save it again"));
            }

            return body;
        }

        /// <summary>Writes records to the drive, all or none.</summary>
        public bool SaveRecords(Request request, ArrayList records)
        {
            int largest = 0;
            foreach (Record record in records)
            {
                largest = record.Body.Length > largest ? record.Body.Length : largest;
            }

            if (request.Ok && _context.Heap.Borrow(request, largest, "saving"))
            {
                request.Fail(_context.Store.Save(records, request.Pacer));
            }

            for (int i = 0; request.Ok && i < records.Count; i++)
            {
                Forget(((Record)records[i]!).Title);
            }

            return request.Ok;
        }

        public void DeleteRecord(Request request, string title)
        {
            if (_context.Store.Delete(title) || request.Fail(title + " could not be deleted from drive I:"))
            {
                Forget(title);
                NoteIfBootSceneUses(request, title.Substring(title.IndexOf(' ')));
            }
        }

        private void NoteIfBootSceneUses(Request request, string spaceAndName)
        {
            byte[]? text = _context.Store.LengthOf(Scenes.BootTitle) == 0 ? null : ReadRecord(Request.Empty(request.Pacer), Scenes.BootTitle);
            Script script = new(text ?? new byte[0], request.Pacer);
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                if ((line.TakeIf("play") || line.TakeIf("playlist")) && (" " + line.Rest() + " ").IndexOf(spaceAndName + " ") >= 0)
                {
                    request.Note("the boot scene plays" + spaceAndName + "; save that scene again");
                }
            }
        }

        private void Forget(string title)
        {
            Record? record = FindUnsaved(title);
            if (record != null)
            {
                _unsaved.Remove(record);
            }
        }

        private Record? FindUnsaved(string title)
        {
            foreach (Record record in _unsaved)
            {
                if (record.Title == title)
                {
                    return record;
                }
            }

            return null;
        }
    }
}
