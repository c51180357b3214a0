namespace VirtualEsp32
{
    /// <summary>Turns the text of checked board settings into numbers.</summary>
    internal sealed class BoardReader
    {
        public const int NoPin = -1;

        private readonly SettingReader _read;

        public BoardReader(SettingReader read) => _read = read;

        public string Text(string key) => _read(key);

        public int Number(string key) => int.Parse(Text(key));

        public int Pin(string key) => Text(key) == "none" ? NoPin : Number(key);

        /// <summary>Reads a percentage such as <c>12.5%</c> as a share of 1.</summary>
        public double Share(string key)
        {
            string[] parts = Text(key).TrimEnd('%').Split('.');
            int hundredths = parts.Length > 1 ? int.Parse(parts[1].PadRight(2, '0').Substring(0, 2)) : 0;
            return ((100 * int.Parse(parts[0])) + hundredths) / 10000.0;
        }

        /// <summary>Reads a list such as <c>0x60,0x61</c>.</summary>
        public int[] Addresses(string key)
        {
            string[] words = Text(key) == "none" ? new string[0] : Text(key).Split(',');
            int[] addresses = new int[words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                addresses[i] = System.Convert.ToInt32(words[i].Trim().Substring(2), 16);
            }

            return addresses;
        }
    }
}
