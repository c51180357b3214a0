using System;

namespace LedController.Shell
{
    /// <summary>The last few lines that were short enough to keep.</summary>
    internal sealed class History
    {
        public const int LongestLine = 100;

        private readonly string?[] _lines = new string?[8];
        private int _shown = -1;

        public void Add(string line)
        {
            if (line.Length > 0 && line != _lines[0])
            {
                Array.Copy(_lines, 0, _lines, 1, _lines.Length - 1);
                _lines[0] = line;
            }
        }

        public void Rewind() => _shown = -1;

        /// <summary>Returns the line before the one shown, or null if there is none.</summary>
        public string? Older() => _shown + 1 < _lines.Length && _lines[_shown + 1] != null ? _lines[++_shown] : null;

        /// <summary>Returns the line after the one shown, an empty one after the newest, or null if none is shown.</summary>
        public string? Newer() => _shown < 0 ? null : --_shown < 0 ? string.Empty : _lines[_shown];
    }
}
