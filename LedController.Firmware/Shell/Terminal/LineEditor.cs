using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Turns the bytes from a terminal into edits of the line.</summary>
    internal sealed class LineEditor
    {
        private readonly LineBuffer _line;
        private readonly SerialWriter _writer;
        private readonly Completer _completer;
        private readonly CharacterDecoder _characters = new();
        private readonly EscapeDecoder _escapes = new();
        private readonly History _history = new();
        private bool _afterReturn;

        public LineEditor(LineBuffer line, SerialWriter writer, Completer completer)
        {
            _line = line;
            _writer = writer;
            _completer = completer;
        }

        /// <summary>Gets a value indicating whether a Tab waits to be told from one in pasted text, by what follows it.</summary>
        public bool HasTab { get; private set; }

        /// <summary>Takes one byte and returns whether it ends the line.</summary>
        public bool Feed(int value, long nowUs)
        {
            if (_characters.IsCutShortBy(value))
            {
                _line.Insert(CharacterDecoder.Foreign);
            }

            int key = _characters.Feed(value, _line.Length == 0);
            key = key == CharacterDecoder.Nothing ? Keys.None : _escapes.Feed(key, nowUs);
            if (key == Keys.None)
            {
                return false;
            }

            if (HasTab)
            {
                ResolveTab(false);
            }

            bool isSecondHalf = _afterReturn && key == Keys.LineFeed;
            _afterReturn = key == Keys.Return;
            if (key == Keys.Return || key == Keys.LineFeed)
            {
                return !isSecondHalf;
            }

            if (key >= ' ' && key != Keys.Rubout && key < Keys.Up)
            {
                _line.Insert(key);
            }
            else
            {
                Edit(key);
            }

            return false;
        }

        /// <summary>Remembers the finished line and starts an empty one.</summary>
        public void NextLine()
        {
            if (_line.Echo && _line.Length <= History.LongestLine && !_line.IsTooLong)
            {
                _history.Add(_line.Read(_line.Length).Trim());
            }

            Discard();
        }

        public void Discard()
        {
            _line.Clear();
            _history.Rewind();
            _characters.Feed(0, true);
            HasTab = false;
        }

        /// <summary>
        /// Acts on a Tab. One that was <paramref name="typed"/> completes or lists. One with more text behind it is a space,
        /// after finishing a command or keyword that can only be one thing.
        /// </summary>
        public void ResolveTab(bool typed)
        {
            HasTab = false;
            string before = _line.Cursor <= History.LongestLine ? _line.Read(_line.Cursor).ToLower() : "#";
            string start = before.Substring(before.LastIndexOf(' ') + 1);
            string[] matches = _completer.Find(before, start, typed);
            if (!typed)
            {
                _line.Insert((matches.Length == 1 && start.Length > 0 ? matches[0].Substring(start.Length) : string.Empty) + " ");
                return;
            }

            string common = Completer.CommonStart(matches);
            if (matches.Length == 1 || common.Length > start.Length)
            {
                _line.Insert(common.Substring(start.Length) + (matches.Length == 1 && common.IndexOf('=') < 0 ? " " : string.Empty));
            }
            else if (matches.Length > 1)
            {
                _line.LeaveLine();
                foreach (string match in matches)
                {
                    _writer.Write("  " + match);
                }

                _line.LeaveLine();
                _line.ShowPrompt();
            }
            else if (start.Length > 0)
            {
                _line.Insert(' ');
            }
        }

        private void Edit(int key)
        {
            int cursor = _line.Cursor;
            switch (key)
            {
                case Keys.Backspace:
                case Keys.Rubout:
                    _line.Remove(cursor - 1, cursor);
                    break;
                case Keys.Delete:
                    _line.Remove(cursor, cursor + 1);
                    break;
                case Keys.KillLine:
                    _line.Remove(0, _line.Length);
                    break;
                case Keys.Left:
                case Keys.Right:
                    _line.MoveTo(key == Keys.Left ? cursor - 1 : cursor + 1);
                    break;
                case Keys.Home:
                case Keys.End:
                    _line.MoveTo(key == Keys.Home ? 0 : _line.Length);
                    break;
                case Keys.Up:
                case Keys.Down:
                    Recall(key == Keys.Up ? _history.Older() : _history.Newer());
                    break;
                case Keys.Tab when _line.Echo:
                    HasTab = true;
                    break;
                case Keys.Tab:
                    _line.Insert(' ');
                    break;
                case Keys.Interrupt:
                    _line.MoveTo(_line.Length);
                    Discard();
                    _writer.Write(_line.Echo ? "^C\r\n" : string.Empty);
                    _line.ShowPrompt();
                    break;
                default:
                    break;
            }
        }

        private void Recall(string? line)
        {
            if (line != null)
            {
                _line.Remove(0, _line.Length);
                _line.Insert(line);
            }
        }
    }
}
