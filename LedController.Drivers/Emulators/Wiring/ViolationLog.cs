using System.Collections;

namespace LedController.Emulators
{
    /// <summary>The datasheet limits that an emulated chip has seen broken. A message is kept once.</summary>
    public sealed class ViolationLog
    {
        private const int Limit = 20;

        private readonly ArrayList _messages = new();
        private readonly string _chip;

        internal ViolationLog(string chip) => _chip = chip;

        /// <summary>Gets the number of messages.</summary>
        public int Count => _messages.Count;

        /// <summary>Gets a message, which starts with the chip's name.</summary>
        /// <param name="index">Its place, oldest first.</param>
        public string this[int index] => (string)_messages[index]!;

        /// <summary>Joins the messages.</summary>
        /// <returns>All of them, or an empty string.</returns>
        public override string ToString()
        {
            string text = string.Empty;
            for (int i = 0; i < Count; i++)
            {
                text += i == 0 ? this[i] : "; " + this[i];
            }

            return text;
        }

        internal void Add(string what)
        {
            string message = _chip + ": " + what;
            if (_messages.Count < Limit && !_messages.Contains(message))
            {
                _messages.Add(message);
            }
        }
    }
}
