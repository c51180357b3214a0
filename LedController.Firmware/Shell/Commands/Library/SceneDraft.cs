using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Enters a scene line by line, without showing it. Until it is saved or cancelled, it is the library's <see cref="SceneLibrary.Draft"/>.</summary>
    internal sealed class SceneDraft
    {
        private readonly SceneLibrary _scenes;
        private readonly SceneKeeper _keeper;
        private readonly Cues _cues;
        private readonly HeapGuard _heap;

        public SceneDraft(SceneLibrary scenes, SceneKeeper keeper, Cues cues, HeapGuard heap)
        {
            _scenes = scenes;
            _keeper = keeper;
            _cues = cues;
            _heap = heap;
        }

        public void Begin(Request request, string name)
        {
            if (!request.Finish())
            {
                return;
            }

            if (_scenes.Draft != null)
            {
                request.Note("the lines entered for " + SceneLibrary.TitleOf(_scenes.Draft.Title) + " are dropped");
            }

            _scenes.Draft = new Record(name, new byte[0]);
        }

        /// <summary>Adds the rest of a request as a new line, or to the end of the last one.</summary>
        public void Add(Request request, bool isNewLine)
        {
            if (!request.TakeRest())
            {
                request.Missing(isNewLine ? "LINE" : "WORDS");
            }

            if (Require(request) is not Record draft)
            {
                return;
            }

            int length = draft.Body.Length;
            int added = request.End - request.Start + 1;
            if (!isNewLine && length == 0)
            {
                request.Fail("there is no line to add to; begin one with scene add");
            }
            else if (length + added > RecordFile.MaxBodyBytes)
            {
                request.Fail(SceneLibrary.TitleOf(draft.Title) + " is full: " + RecordFile.MaxBodyBytes + " bytes are allowed");
            }
            else if (_heap.Borrow(request, length + added, SceneLibrary.TitleOf(draft.Title)))
            {
                _heap.Expect(added);
                byte[] text = Arrays.Resize(draft.Body, length + added);
                System.Array.Copy(request.Text, request.Start, text, length, added - 1);
                text[text.Length - 1] = (byte)'\n';
                if (!isNewLine)
                {
                    text[length - 1] = (byte)' ';
                }

                _scenes.Draft = new Record(draft.Title, text);
            }
        }

        /// <summary>Saves the scene if it would load, and returns its name. After a failure it returns null, and the lines stay entered.</summary>
        public string? End(Request request)
        {
            if (Require(request) is not Record draft || !WouldLoad(request, draft) || !_keeper.Save(request, draft.Title, draft.Body))
            {
                return null;
            }

            _scenes.Draft = null;
            return draft.Title;
        }

        public void Cancel(Request request)
        {
            if (Require(request) != null)
            {
                _scenes.Draft = null;
            }
        }

        // Returns the draft if there is one and the request is sound.
        private Record? Require(Request request)
        {
            if (request.Finish() && _scenes.Draft == null)
            {
                request.Fail("no scene is being entered; begin one with scene new NAME");
            }

            return request.Ok ? _scenes.Draft : null;
        }

        // The lines are read as a load reads them, and their cues are dropped instead of shown.
        private bool WouldLoad(Outcome outcome, Record draft)
        {
            _scenes.PrepareUnstored(outcome, draft.Title, draft.Body);
            if (_cues.Playlist != null && _cues.Playlist.Holds(draft.Title))
            {
                outcome.Fail("its playlist plays " + draft.Title + ", so that scene cannot hold it; use another name");
            }

            int animations = 0;
            for (Cue? cue = _cues.First; cue != null; cue = cue.NextCue)
            {
                animations += cue is Animation && cue.Owned.Count > 0 ? 1 : 0;
            }

            _cues.Clear();
            if (animations > Stage.MaxAnimations)
            {
                outcome.Fail("it starts " + animations + " animations, and " + Stage.MaxAnimations + " can run at once");
            }

            return outcome.Ok;
        }
    }
}
