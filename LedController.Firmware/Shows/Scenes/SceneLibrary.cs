using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>The stored scenes. A scene is the commands that rebuild the show from darkness.</summary>
    public sealed class SceneLibrary
    {
        public const string Kind = "scene";

        /// <summary>The name of the scene that loads at start.</summary>
        public const string Boot = "boot";

        /// <summary>The scene that is being entered line by line, titled by its name alone, or null.</summary>
        public Record? Draft;

        private readonly Records _records;
        private readonly Cues _cues;
        private readonly Outputs _outputs;
        private readonly ILineReader _lines;

        public SceneLibrary(Records records, Cues cues, Outputs outputs, ILineReader lines)
        {
            _records = records;
            _cues = cues;
            _outputs = outputs;
            _lines = lines;
        }

        /// <summary>Gets the names, as a list of <see cref="Choices"/>.</summary>
        public string Names => _records.Store.Names(Kind);

        public static string TitleOf(string name) => Kind + " " + name;

        public bool Exists(string name) => _records.Store.LengthOf(TitleOf(name)) > 0;

        /// <summary>Returns a scene's lines, or fails.</summary>
        public byte[]? Read(Outcome outcome, string name) => _records.Read(outcome, TitleOf(name));

        /// <summary>Adds the cues of a scene.</summary>
        public void Prepare(Outcome outcome, string name)
        {
            _cues.WillTake(_outputs.Usable);
            string title = TitleOf(name);
            byte[]? text = _records.Read(outcome, title);
            if (text != null)
            {
                _cues.AddDarkness();
                _lines.AddScene(outcome, text, title);
            }
        }

        /// <summary>Reads a line as loading would, only to see whether that fails. No other cues may be waiting.</summary>
        public void Try(Outcome outcome, string line)
        {
            _cues.WillTake(LedSet.Empty);
            _lines.AddLine(outcome, line);
            _cues.Clear();
        }

        /// <summary>Adds the cues of a scene that is not stored, without evicting anything to make room for them.</summary>
        public void PrepareUnstored(Outcome outcome, string name, byte[] text)
        {
            _cues.WillTake(LedSet.Empty);
            _lines.AddScene(outcome, text, TitleOf(name));
        }

        public bool Delete(Outcome outcome, string name) => _records.Delete(outcome, TitleOf(name));
    }
}
