using System.Collections;

namespace LedController.Shell
{
    /// <summary>The last few lines that were short enough to keep.</summary>
    internal sealed class History
    {
        public const int LongestLine = 100;

        private const int MostLines = 8;

        // Newest first. Not a string[], whose unset elements crash nanoCLR when they are compared.
        private readonly ArrayList _lines = new();
        private int _shown = -1;

        public void Add(string line)
        {
            if (line.Length > 0 && (_lines.Count == 0 || line != (string)_lines[0]!))
            {
                if (_lines.Count == MostLines)
                {
                    _lines.RemoveAt(MostLines - 1);
                }

                _lines.Insert(0, line);
            }
        }

        public void Rewind() => _shown = -1;

        /// <summary>Returns the line before the one shown, or null if there is none.</summary>
        public string? Older() => _shown + 1 < _lines.Count ? (string)_lines[++_shown]! : null;

        /// <summary>Returns the line after the one shown, an empty one after the newest, or null if none is shown.</summary>
        public string? Newer() => _shown < 0 ? null : --_shown < 0 ? string.Empty : (string)_lines[_shown]!;
    }
}
