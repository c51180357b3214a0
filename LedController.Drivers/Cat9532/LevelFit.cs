namespace LedController.Drivers
{
    /// <summary>
    /// Fits any number of levels to two engines and "fully on", with the least sum over the LEDs of the squared error
    /// in lightness. In the best fit each of the three takes a run of neighbouring levels, so only the two cuts are searched.
    /// </summary>
    internal static class LevelFit
    {
        // Lightness in hundredths of L*, at which 16 squared errors still fit an int.
        private const int Unit = 10;
        private const int Full = Lightness.Max / Unit;

        private static readonly short[] PwmLightness = TabulatePwmLightness();

        // Scratch space, shared by all chips under a lock.
        private static readonly short[] Points = new short[Cat9532.LedCount];
        private static readonly byte[] Weights = new byte[Cat9532.LedCount];

        /// <summary>Fits groups (level &lt;&lt; 16 | LEDs, rising, at least three). The LEDs in neither engine are to be fully on.</summary>
        public static void Fit(int[] groups, int count, out int dimmer, out int brighter)
        {
            lock (Points)
            {
                Search(groups, count, out dimmer, out brighter);
            }
        }

        // With w LEDs whose lightnesses sum to s, a shared lightness c errs by (sum of squares) - c * (2s - cw).
        private static void Search(int[] groups, int count, out int dimmer, out int brighter)
        {
            short[] points = Points;
            byte[] weights = Weights;
            int restWeight = 0, restSum = 0, restSquares = 0;
            for (int i = 0; i < count; i++)
            {
                int weight = 0;
                for (int leds = groups[i] & Engine.Leds; leds != 0; leds &= leds - 1)
                {
                    weight++;
                }

                int point = (Lightness.FromLevel(groups[i] >> 16) + (Unit / 2)) / Unit;
                points[i] = (short)point;
                weights[i] = (byte)weight;
                restWeight += weight;
                restSum += weight * point;
                restSquares += weight * point * point;
            }

            int best = int.MaxValue, bestLowEnd = 0, bestMidEnd = 0, bestLowPwm = 0, bestMidPwm = 0;
            int lowWeight = 0, lowSum = 0, lowSquares = 0;
            for (int lowEnd = 1; lowEnd < count; lowEnd++)
            {
                int point = points[lowEnd - 1];
                int weight = weights[lowEnd - 1];
                int sum = weight * point;
                lowWeight += weight;
                lowSum += sum;
                lowSquares += sum * point;
                restWeight -= weight;
                restSum -= sum;
                restSquares -= sum * point;

                int lowPwm = NearestPwm(lowSum, lowWeight);
                int low = PwmLightness[lowPwm];
                int outerError = lowSquares - (low * (lowSum + lowSum - (low * lowWeight)));
                if (outerError >= best)
                {
                    break;
                }

                int midWeight = restWeight, midSum = restSum, midSquares = restSquares;
                for (int midEnd = count; outerError < best; midEnd--)
                {
                    // No PWM value errs less than the mean does, so most cuts are ruled out without finding one.
                    int mid = (midSum + (midWeight >> 1)) / midWeight;
                    if (midSquares - (mid * (midSum + midSum - (mid * midWeight))) < best - outerError)
                    {
                        int midPwm = NearestPwm(midSum, midWeight);
                        mid = PwmLightness[midPwm];
                        int error = outerError + midSquares - (mid * (midSum + midSum - (mid * midWeight)));
                        if (error < best)
                        {
                            best = error;
                            bestLowEnd = lowEnd;
                            bestMidEnd = midEnd;
                            bestLowPwm = lowPwm;
                            bestMidPwm = midPwm;
                        }
                    }

                    // Hand the brightest level left to "fully on", unless even the dimmer engine is nearer to it.
                    point = points[midEnd - 1];
                    if (midEnd - 1 == lowEnd || point + point < low + Full)
                    {
                        break;
                    }

                    weight = weights[midEnd - 1];
                    midWeight -= weight;
                    midSum -= weight * point;
                    midSquares -= weight * point * point;
                    outerError += weight * (Full - point) * (Full - point);
                }
            }

            dimmer = (bestLowPwm << 16) | LedsOf(groups, 0, bestLowEnd);
            brighter = (bestMidPwm << 16) | LedsOf(groups, bestLowEnd, bestMidEnd);
        }

        /// <summary>Finds the PWM value, 1 to 255, whose lightness is nearest to sum / weight.</summary>
        private static int NearestPwm(int sum, int weight)
        {
            // The lightness curve's cube gives the value below the mean, or at worst the one next to it that is nearest.
            long root = (sum / weight) + 1600;
            int below = (int)(root * root * root / (11600L * 11600 * 11600 / Engine.Steps));
            if (below < 1)
            {
                return 1;
            }

            if (below >= Engine.Steps - 1)
            {
                return Engine.Steps - 1;
            }

            return sum + sum > (PwmLightness[below] + PwmLightness[below + 1]) * weight ? below + 1 : below;
        }

        private static int LedsOf(int[] groups, int start, int end)
        {
            int leds = 0;
            while (start < end)
            {
                leds |= groups[start++];
            }

            return leds & Engine.Leds;
        }

        private static short[] TabulatePwmLightness()
        {
            short[] table = new short[Engine.Steps];
            for (int pwm = 1; pwm < table.Length; pwm++)
            {
                table[pwm] = (short)((Lightness.From256ths(pwm) + (Unit / 2)) / Unit);
            }

            return table;
        }
    }
}
