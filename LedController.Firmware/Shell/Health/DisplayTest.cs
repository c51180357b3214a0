using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>The self-test's pictures for digits and signs, from which a person can tell a wrong setting and its right value.</summary>
    internal sealed class DisplayTest
    {
        private const int SegmentMs = 600;
        private const int SlowestTileMs = 500;
        private const int AllTilesMs = 4000;
        private const int PictureMs = 4000;

        // The smallest tile that holds an F and a dark margin.
        private const int LeastWidth = 4;
        private const int LeastHeight = 5;

        private readonly Settings _settings;
        private readonly Outputs _outputs;
        private readonly SerialWriter _writer;
        private readonly Matrix _matrix;
        private readonly LedSet _digits;
        private int _step;

        public DisplayTest(Settings settings, Outputs outputs, SerialWriter writer)
        {
            _settings = settings;
            _outputs = outputs;
            _writer = writer;
            _matrix = new Matrix(settings, outputs.ChainLeds.Count);
            _digits = outputs.Usable.Within(0, SevenSegments.Leds).Union(outputs.Usable.Within(Channels.Cat9532, Channels.Cat9532 + SevenSegments.Leds));
        }

        /// <summary>Draws the next picture and returns the milliseconds for which to show it. After the last it draws darkness and returns 0.</summary>
        public int ShowNext()
        {
            int step = _step++;
            if (step <= SevenSegments.Leds)
            {
                _outputs.SetLevel(_digits.Bounds, 0);
            }

            if (step < SevenSegments.Leds && _digits.Count > 0)
            {
                return ShowOutput(step);
            }

            int holdMs = _outputs.ChainLeds.Count == 0 ? 0 : ShowTile(step - SevenSegments.Leds);
            if (holdMs == 0)
            {
                _outputs.SetLevel(_outputs.ChainLeds.Bounds, 0);
            }

            return holdMs;
        }

        // The outputs go in their own order, so that what is seen is the setting's right value, whatever it is now.
        private int ShowOutput(int output)
        {
            if (output == 0)
            {
                char[] letters = new char[SevenSegments.Leds];
                for (int i = 0; i < letters.Length; i++)
                {
                    letters[i] = "abcdefgp"[SevenSegments.SegmentOn(i, _settings[Key.DigitsSegments])];
                }

                _writer.WriteLine("LOOK digits, if you have any: the first digit's segments light in the order " + new string(letters));
                _writer.WriteLine("  a is the top, b to f follow clockwise, g is the middle and p the point; give digits.segments the order that you see");
                _outputs.SetLevel(_outputs.Present.Within(Channels.Brightness, Channels.End).Bounds, Level.Max);
            }

            _outputs.SetLevel(_digits.Intersect(LedSet.One(output).Union(LedSet.One(Channels.Cat9532 + output))).Bounds, Level.Max);
            return SegmentMs;
        }

        private int ShowTile(int tile)
        {
            Matrix matrix = _matrix;
            if (!matrix.IsSound)
            {
                _writer.WriteLine("SKIP sign: matrix.rows and matrix.columns must fit the chain, and be a whole number of matrix.tile");
                return 0;
            }

            bool holdsLetter = matrix.TileWidth >= LeastWidth && matrix.TileHeight >= LeastHeight;
            int width = holdsLetter ? matrix.TileWidth : matrix.Columns;
            int height = holdsLetter ? matrix.TileHeight : matrix.Rows;
            int across = matrix.Columns / width;
            int tiles = across * (matrix.Rows / height);
            if (tile == tiles || width < LeastWidth || height < LeastHeight)
            {
                return 0;
            }

            if (tile == 0)
            {
                Advise(tiles);
            }

            DrawF(tile % across * width, tile / across * height, width - 1, height - 1);
            int tileMs = AllTilesMs / tiles < SlowestTileMs ? AllTilesMs / tiles : SlowestTileMs;
            return tile == tiles - 1 ? PictureMs : tileMs;
        }

        private void Advise(int tiles)
        {
            _writer.WriteLine("LOOK sign, if you have one: " + (tiles == 1 ? "an upright F fills it" : "an upright F appears in each of its " + tiles + " tiles, in the order of reading"));
            _writer.WriteLine("  scattered dots: check matrix.rows, matrix.columns and matrix.tile");
            _writer.WriteLine("  a dotted stroke on two opposite sides: change matrix.serpentine");
            _writer.WriteLine("  lying on its side: change matrix.order");
            _writer.WriteLine("  mirrored, upside down or both: add or remove x, y or both in matrix.flip");
            if (tiles > 1)
            {
                _writer.WriteLine("  the first is not at the top left: add or remove x, y or both in matrix.tiles.flip");
                _writer.WriteLine("  they go down or jump about: change matrix.tiles.order");
                _writer.WriteLine("  every second line of them runs backwards or stands on its head: change matrix.tiles.serpentine");
            }
        }

        private void DrawF(int left, int top, int width, int height)
        {
            for (int y = 0; y < height; y++)
            {
                int length = y == height / 2 ? (2 * width) / 3 : 1;
                for (int x = 0; x < (y == 0 ? width : length); x++)
                {
                    int led = _matrix.LedAt(left + x, top + y);
                    _outputs.Set(led, led + 1, Level.Max, 0);
                }
            }
        }
    }
}
