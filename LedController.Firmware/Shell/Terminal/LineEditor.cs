namespace LedController.Shell
{
    /// <summary>Turns the bytes from a terminal into edits of the line.</summary>
    public sealed class LineEditor
    {
        /// <summary>Whether a Tab waits to be told from one in pasted text, by what follows it.</summary>
        public bool HasTab;

        private readonly LineBuffer _line;
        private readonly SerialWriter _writer;
        private readonly ICompleter _completer;
        private readonly CharacterDecoder _characters = new();
        private readonly EscapeDecoder _escapes = new();
        private readonly History _history = new();
        private bool _afterReturn;

        public LineEditor(LineBuffer line, SerialWriter writer, ICompleter completer)
        {
            _line = line;
            _writer = writer;
            _completer = completer;
        }

        /// <summary>Takes the plain text at the start of some bytes in one step, and returns where it stopped.</summary>
        public int FeedPlain(byte[] bytes, int start, int end)
        {
            int stop = _characters.Pending != 0 || _escapes.IsInSequence || HasTab ? start : _line.Append(bytes, start, end);
            _afterReturn &= stop == start;
            return stop;
        }

        /// <summary>Takes one byte and returns whether it ends the line.</summary>
        public bool Feed(int value, long nowUs)
        {
            int key = value;
            if (value == 0 || value >= 0x80 || _characters.Pending != 0)
            {
                while ((key = _characters.TakeCutShortBy(value)) != CharacterDecoder.Nothing)
                {
                    _line.Insert(key);
                }

                key = _characters.Feed(value, _line.Length == 0);
            }

            if (key == Keys.Escape || (_escapes.IsInSequence && key != CharacterDecoder.Nothing))
            {
                key = _escapes.Feed(key, nowUs);
            }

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
            _characters.Pending = 0;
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

            string common = CommonStart(matches);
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

        private static string CommonStart(string[] words)
        {
            string common = words.Length == 0 ? string.Empty : words[0];
            foreach (string word in words)
            {
                while (common.Length > 0 && word.IndexOf(common) != 0)
                {
                    common = common.Substring(0, common.Length - 1);
                }
            }

            return common;
        }

        private void Edit(int key)
        {
            int cursor = _line.Cursor;
            switch (key)
            {
                case Keys.Backspace:
                case Keys.Rubout:
                    _line.Remove(_line.Beside(forwards: false), cursor);
                    break;
                case Keys.Delete:
                    _line.Remove(cursor, _line.Beside(forwards: true));
                    break;
                case Keys.KillLine:
                    _line.Remove(0, _line.Length);
                    break;
                case Keys.Left:
                case Keys.Right:
                    _line.MoveTo(_line.Beside(key == Keys.Right));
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
