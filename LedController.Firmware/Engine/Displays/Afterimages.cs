using System;

namespace LedController.Engine
{
    /// <summary>
    /// Makes the cost of a marquee's frame independent of the sign's width. The wiring repeats every few columns, its <i>period</i>, so a
    /// picture is the one from a period ago moved by whole words, which is a native copy. Only the words at the entering edge are painted.
    /// It keeps the last picture for each step of the period.
    /// </summary>
    internal sealed class Afterimages
    {
        private const int MostBytes = 8 * 1024;
        private const int ObjectBytes = 240;

        // Fewer pieces than this cost no more to paint than the copies that would save them.
        private const int FewestSaved = 5;

        private readonly int[] _pieces;
        private readonly int _period;
        private readonly int _words;

        // The pieces at the entering edge, and for each copy: its source, its destination and its length.
        private int[] _edge = null!;
        private int[] _moves = null!;
        private ushort[] _pictures = null!;
        private long[] _steps = null!;

        private Afterimages(int[] pieces, int period, int words)
        {
            _pieces = pieces;
            _period = period;
            _words = words;
        }

        public int Bytes => ObjectBytes + (_period * ((2 * _words) + 8)) + (4 * (_edge.Length + _moves.Length));

        /// <summary>Finds the copies for a picture of some words, or returns null if painting all of it is as cheap. <see cref="Fill"/> must follow.</summary>
        public static Afterimages? Plan(Matrix matrix, int[] pieces, int words, IPacer pacer) => Plan(matrix, true, pieces, words, pacer) ?? Plan(matrix, false, pieces, words, pacer);

        /// <summary>Makes the pictures of the period before a step. Before step 0 they are dark.</summary>
        public void Fill(long step, Tape tape, ushort[] ribbons, ushort[] picture, IPacer pacer)
        {
            _pictures = new ushort[_period * _words];
            _steps = new long[_period];
            for (long earlier = step - _period; earlier < step; earlier++)
            {
                int phase = (int)((earlier + _period) % _period);
                _steps[phase] = earlier;
                if (earlier > 0)
                {
                    Stencil.Paint(_pieces, ribbons, tape.PositionAt(earlier), picture);
                    Array.Copy(picture, 0, _pictures, phase * _words, _words);
                    pacer.KeepUp();
                }
            }
        }

        /// <summary>Draws a step. After skipped steps it catches up, unless painting everything is cheaper.</summary>
        public void Paint(long step, Tape tape, ushort[] ribbons, ushort[] picture)
        {
            int phase = (int)(step % _period);
            int start = phase * _words;
            long known = _steps[phase];
            _steps[phase] = step;
            if (known >= step || (step - known) * _edge.Length > _period * _pieces.Length)
            {
                Stencil.Paint(_pieces, ribbons, tape.PositionAt(step), picture);
                Array.Copy(picture, 0, _pictures, start, _words);
                return;
            }

            int[] moves = _moves;
            while ((known += _period) <= step)
            {
                for (int i = 0; i < moves.Length; i += 3)
                {
                    Array.Copy(_pictures, start + moves[i], picture, moves[i + 1], moves[i + 2]);
                }

                Stencil.Paint(_edge, ribbons, tape.PositionAt(known), picture);
                Array.Copy(picture, 0, _pictures, start, _words);
            }
        }

        private static Afterimages? Plan(Matrix matrix, bool acrossTiles, int[] pieces, int words, IPacer pacer)
        {
            int period = matrix.FindPeriod(acrossTiles, out int leds);
            while ((leds & 15) != 0)
            {
                leds *= 2;
                period *= 2;
            }

            if (period >= matrix.Columns || 2 * period * words > MostBytes)
            {
                return null;
            }

            Afterimages afterimages = new(pieces, period, words);
            afterimages.FindMoves(leds >> 4, pacer);
            return pieces.Length - afterimages._edge.Length >= 2 * (FewestSaved + (afterimages._moves.Length / 6)) ? afterimages : null;
        }

        // A copy may run over words of the edge, which are painted afterwards, and over dark words if they come from dark ones.
        private void FindMoves(int distance, IPacer pacer)
        {
            int[] ends = FindEnds();
            int[] edge = new int[_pieces.Length];
            int[] moves = new int[3 * _words];
            int edgeLength = 0;
            int length = 0;
            bool isOpen = false;
            for (int word = 0; word < _words; word++)
            {
                int count = ends[word] - ends[word + 1];
                if (isOpen && Follows(ends, word, word + distance))
                {
                    moves[length - 1] = word + 1 - moves[length - 2];
                }
                else if (count == 0)
                {
                    isOpen = false;
                }
                else if (Follows(ends, word, word + distance) || Follows(ends, word, word - distance))
                {
                    distance = Follows(ends, word, word + distance) ? distance : -distance;
                    moves[length++] = word + distance;
                    moves[length++] = word;
                    moves[length++] = 1;
                    isOpen = true;
                }
                else
                {
                    Array.Copy(_pieces, ends[word + 1], edge, edgeLength, count);
                    edgeLength += count;
                }

                pacer.KeepUp();
            }

            _edge = Arrays.Resize(edge, edgeLength);
            _moves = Arrays.Resize(moves, length);
        }

        // Word n has the pieces from ends[n + 1] to before ends[n].
        private int[] FindEnds()
        {
            int[] ends = new int[_words + 1];
            for (int word = _words - 1, i = 0; word >= 0; word--)
            {
                while (i < _pieces.Length && Stencil.WordOf(_pieces, i) == word)
                {
                    i += 2;
                }

                ends[word] = i;
            }

            return ends;
        }

        private bool Follows(int[] ends, int word, int leader)
        {
            bool follows = leader >= 0 && leader < _words && ends[word] - ends[word + 1] == ends[leader] - ends[leader + 1];
            for (int i = ends[word + 1]; follows && i < ends[word]; i += 2)
            {
                follows = Stencil.Follows(_pieces, i, i + ends[leader] - ends[word], _period);
            }

            return follows;
        }
    }
}
