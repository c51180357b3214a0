namespace LedController.Drivers
{
    /// <summary>Converts between levels and CIE 1931 lightness, in which equal steps look equal. Nothing here allocates.</summary>
    public static class Lightness
    {
        /// <summary>The lightness of a light that is fully on: L* = 100, in thousandths.</summary>
        public const int Max = 100000;

        // Up to L* = 8 luminance is L* x 27 / 24389; above it, ((L* + 16) / 116) cubed.
        private const int LinearEnd = 8000;
        private const int LinearEndLevel = 88;
        private const int Offset = 16000;
        private const long FullCube = 116000L * 116000 * 116000;
        private const long CubePerLevel = FullCube / Level.Max;

        /// <summary>Finds the level nearest to a lightness. It never falls as lightness rises, and skips no level.</summary>
        /// <param name="lightness">0 to <see cref="Max"/>.</param>
        /// <returns>0 to <see cref="Level.Max"/>.</returns>
        public static int ToLevel(int lightness)
        {
            if (lightness < 0 || lightness > Max)
            {
                throw Errors.OutOfRange(nameof(lightness), lightness, 0, Max);
            }

            if (lightness <= LinearEnd)
            {
                return ((lightness * 270) + (24389 / 2)) / 24389;
            }

            long root = lightness + Offset;
            return (int)(((root * root * root) + (CubePerLevel / 2)) / CubePerLevel);
        }

        /// <summary>Finds a level's lightness, which <see cref="ToLevel"/> turns back into the same level.</summary>
        /// <param name="level">0 to <see cref="Level.Max"/>.</param>
        /// <returns>0 to <see cref="Max"/>.</returns>
        public static int FromLevel(int level)
        {
            if (level < 0 || level > Level.Max)
            {
                throw Errors.OutOfRange(nameof(level), level, 0, Level.Max);
            }

            return level <= LinearEndLevel ? ((level * 24389) + (270 / 2)) / 270 : FromCube(level * CubePerLevel, level);
        }

        /// <summary>Finds the lightness of a duty of 0 to 256 256ths, most of which lie between two levels.</summary>
        internal static int From256ths(int duty)
        {
            int level = duty * Level.Max / 256;
            return level <= LinearEndLevel ? duty * 24389 * 1000 / (27 * 256) : FromCube(duty * (FullCube / 256), level);
        }

        private static int FromCube(long cube, int level)
        {
            // Three chords start within 11% of the cube root, from where three Newton steps reach it.
            long root = level >= 1250 ? 56000 + (level * 6) : level >= 156 ? 28000 + (level * 25) : 16500 + (level * 80);
            root = (root + root + (cube / (root * root))) / 3;
            root = (root + root + (cube / (root * root))) / 3;
            return (int)((root + root + (cube / (root * root))) / 3) - Offset;
        }
    }
}
