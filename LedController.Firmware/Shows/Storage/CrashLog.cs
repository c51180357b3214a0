namespace LedController.Shows
{
    /// <summary>Carries the number of crashes in a row, and the last reason, across a restart. RAM does not.</summary>
    public sealed class CrashLog
    {
        private const string FileName = "ledcrash.txt";

        private readonly IDrive _drive;

        public CrashLog(IDrive drive, bool mayExist)
        {
            _drive = drive;
            byte[]? text = mayExist && drive.Exists(FileName) ? drive.Read(FileName) : null;
            if (text != null)
            {
                char[] reason = new char[text.Length < 2 ? 0 : text.Length < 200 ? text.Length - 2 : 200 - 2];
                for (int i = 0; i < reason.Length; i++)
                {
                    reason[i] = text[i + 2] < ' ' || text[i + 2] > '~' ? ' ' : (char)text[i + 2];
                }

                Count = text.Length > 0 && text[0] >= '1' && text[0] <= '9' ? text[0] - '0' : 1;
                Reason = new string(reason).Trim();
            }
        }

        public int Count { get; private set; }

        public string Reason { get; } = string.Empty;

        /// <summary>Returns whether the next start will know of this crash.</summary>
        public bool Add(string reason) =>
            _drive.Write(FileName, Utf8.Encode((Count < 9 ? Count + 1 : 9) + " " + reason + "\n"));

        public void Clear()
        {
            if (Count > 0)
            {
                Delete();
            }
        }

        // Apart, so that the idle path, which calls Clear, holds no string literal.
        private void Delete()
        {
            _drive.Delete(FileName);
            Count = 0;
        }
    }
}
