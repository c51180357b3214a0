using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>Reads a list of LEDs such as <c>0-3,8</c> or <c>15-0</c>, in the order in which it is typed.</summary>
    public static class LedList
    {
        private const int MostDigits = 6;

        /// <summary>Reads the text from <paramref name="start"/> to <paramref name="end"/>, for the <paramref name="count"/> channels from <paramref name="first"/> on.</summary>
        public static LedSet Parse(Request request, int start, int end, int first, int count)
        {
            byte[] text = request.Text;
            LedSet leds = LedSet.Empty;
            for (int i = start; i <= end && request.Ok; i++)
            {
                int itemStart = i;
                int from = ReadNumber(text, ref i, end);
                int to = from;
                if (i < end && text[i] == '-')
                {
                    i++;
                    to = ReadNumber(text, ref i, end);
                }

                if (from < 0 || to < 0 || from >= count || to >= count || (i < end && text[i] != ','))
                {
                    while (i < end && text[i] != ',')
                    {
                        i++;
                    }

                    request.Fail(Format.Quote(Utf8.Decode(text, itemStart, i)) + " is not an LED or a range of LEDs; use 0 to " + (count - 1) + ", as in 0-3,8");
                    break;
                }

                leds = leds.Count == 0 ? Route.Leg(first + from, first + to) : Join(request, leds, Route.Leg(first + from, first + to));
            }

            return leds;
        }

        /// <summary>Continues a route with another, unless that makes too many pieces.</summary>
        public static LedSet Join(Request request, LedSet route, LedSet more)
        {
            request.Pacer.KeepUp();
            route = Route.Join(route, more);
            if (route.Runs > LedSet.MaxRuns)
            {
                request.Fail("the target falls into more than " + LedSet.MaxRuns + " separate ranges; use fewer, or frame");
            }
            else if (route.Order != null && route.Order.Length > 2 * Route.MaxLegs)
            {
                request.Fail("the target jumps more than " + Route.MaxLegs + " times; use ranges such as 7-0");
            }

            return request.Ok ? route : LedSet.Empty;
        }

        private static int ReadNumber(byte[] text, ref int place, int end)
        {
            int i = place;
            int value = 0;
            for (int digit; i < end && (uint)(digit = text[i] - '0') <= 9; i++)
            {
                value = (value * 10) + digit;
            }

            value = i == place || i - place > MostDigits ? -1 : value;
            place = i;
            return value;
        }
    }
}
