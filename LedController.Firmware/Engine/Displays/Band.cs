namespace LedController.Engine
{
    /// <summary>The rows of a sign in which a line of text stands.</summary>
    public sealed class Band
    {
        public readonly Matrix Matrix;
        public readonly int Top;
        public readonly int Height;

        /// <summary>Takes the middle of the sign.</summary>
        public Band(Matrix matrix, int height)
            : this(matrix, height, (matrix.Rows - height) / 2)
        {
        }

        public Band(Matrix matrix, int height, int top)
        {
            Matrix = matrix;
            Top = top;
            Height = height;
        }

        /// <summary>Gets the number of the sign's lines, which <see cref="Clip"/> counts.</summary>
        internal int Lines => Matrix.Rows * Matrix.Columns / Matrix.LineLength;

        /// <summary>Gets at least the number of lines that pass through the band.</summary>
        internal int LinesWithin => Matrix.ByColumns ? Matrix.Columns * (((Top + Height - 1) / Matrix.TileHeight) - (Top / Matrix.TileHeight) + 1) : Height * Matrix.Columns / Matrix.TileWidth;

        /// <summary>Returns the band's LEDs, or null if the heap has no room to list them.</summary>
        public LedSet? FindLeds(IWorkspace workspace)
        {
            if (!workspace.Borrow(16 * LinesWithin))
            {
                return null;
            }

            int[] bounds = new int[2 * LinesWithin];
            int length = 0;
            for (int line = 0, lines = Lines; line < lines; line++)
            {
                int count = Clip(line, out int first, out _, out _, out _);
                if (count > 0 && length > 0 && bounds[length - 1] == first)
                {
                    bounds[length - 1] += count;
                }
                else if (count > 0)
                {
                    bounds[length++] = first;
                    bounds[length++] = first + count;
                }

                if ((line & 3) == 3)
                {
                    workspace.KeepUp();
                }
            }

            return new LedSet(Arrays.Resize(bounds, length), Height * Matrix.Columns, null);
        }

        /// <summary>Returns how many LEDs of a line lie in the band, if more than 0, and finds the first: its number, its column, and its row in the band.</summary>
        internal int Clip(int line, out int led, out int column, out int row, out bool isBackwards)
        {
            Matrix matrix = Matrix;
            isBackwards = matrix.FindLine(line, out column, out row);
            row -= Top;
            if (!matrix.ByColumns)
            {
                led = line * matrix.TileWidth;
                return row >= 0 && row < Height ? matrix.TileWidth : 0;
            }

            // How far the line has come into the band at its first LED, which is negative if it is still to enter.
            int entered = isBackwards ? Height - 1 - row : row;
            int before = entered < 0 ? -entered : 0;
            led = (line * matrix.TileHeight) + before;
            row += isBackwards ? -before : before;
            return (Height - entered < matrix.TileHeight ? Height - entered : matrix.TileHeight) - before;
        }
    }
}
