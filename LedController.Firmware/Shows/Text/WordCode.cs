namespace LedController.Shows
{
    /// <summary>A short word as one number, so that finding it in a table takes no string.</summary>
    public static class WordCode
    {
        /// <summary>The code of every word that is too long for one.</summary>
        public const long None = 0;

        /// <summary>The most characters in a code, at seven bits each.</summary>
        public const int LongestWord = 9;

        /// <summary>Returns the code of a word of ASCII.</summary>
        public static long Of(byte[] text, int start, int end)
        {
            if (end - start > LongestWord)
            {
                return None;
            }

            long code = 0;
            while (start < end)
            {
                code = (code << 7) + text[start++];
            }

            return code;
        }

        /// <summary>Returns the code of a text's first word, which ends at a space or a semicolon.</summary>
        public static long OfFirst(string text)
        {
            int end = text.IndexOf(' ');
            end = end < 0 ? text.Length : end;
            byte[] bytes = Utf8.Encode(text);
            return Of(bytes, 0, bytes[end - 1] == ';' ? end - 1 : end);
        }
    }
}
