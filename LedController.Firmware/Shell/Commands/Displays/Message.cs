using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>Enough of some scrolling text to tell a renewal of it, which scrolls on, from a new message, which starts at its beginning.</summary>
    internal sealed class Message
    {
        private const int OpeningLetters = 3;

        private readonly long _style;
        private readonly int _length;
        private readonly long _opening;

        /// <summary>Takes the text, its sign, and every number that decides where and how it moves.</summary>
        public Message(char[] text, Matrix matrix, int[] options)
        {
            _style = matrix.Fingerprint;
            foreach (int option in options)
            {
                _style = (_style * 8191) + option;
            }

            _length = text.Length;
            for (int i = 0, letters = 0; i < text.Length && letters < OpeningLetters; i++)
            {
                if (text[i] >= 'A')
                {
                    _opening = (_opening << 16) | text[i];
                    letters++;
                }
            }
        }

        /// <summary>Returns where the running marquee that this renews has come to, or 0 if there is none.</summary>
        public int FindPosition(Stage stage, out long originUs)
        {
            for (Animation? animation = stage.First; animation != null; animation = animation.Next)
            {
                if (animation is Marquee { Message: Message shown } marquee && shown._style == _style && (shown._length == _length || shown._opening == _opening))
                {
                    originUs = marquee.OriginUs;
                    return marquee.Position;
                }
            }

            originUs = 0;
            return 0;
        }
    }
}
