using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>Reads a level that may have a sign, as in <c>+10%</c>.</summary>
    internal static class RelativeLevel
    {
        /// <summary>Takes a target. Spaces around + and - do not split words, so a signed level that has stuck to it is given back.</summary>
        public static LedSet ReadTarget(Request request, Targets targets)
        {
            if (!request.Next())
            {
                request.Missing("TARGET");
                return LedSet.Empty;
            }

            byte[] text = request.Text;
            if (text[request.End - 1] == '%')
            {
                int i = request.End - 2;
                while (i > request.Start && ((text[i] >= '0' && text[i] <= '9') || text[i] == '.' || text[i] == ','))
                {
                    i--;
                }

                // After an LED's number, a minus makes a range.
                if (i > request.Start && (text[i] == '+' || (text[i] == '-' && request.Find(':') < 0)))
                {
                    request.GiveBack(i);
                }
            }

            return targets.AsLeds(request);
        }

        /// <summary>Reads the present word's sign, and leaves the rest of it: 1, -1, or 0 if it has none.</summary>
        public static int TakeSign(Request request)
        {
            byte[] text = request.Text;
            int first = text[request.Start];
            if ((first != '+' && first != '-') || request.End - request.Start < 2 || text[request.Start + 1] > '9')
            {
                return 0;
            }

            request.Start++;
            return first == '+' ? 1 : -1;
        }

        /// <summary>Returns the part of a target that has levels to move.</summary>
        public static LedSet Dimmable(Request request, LedSet target)
        {
            LedSet dimmable = target.Within(Channels.Cat9532, Channels.End);
            if (dimmable.Count == 0)
            {
                Targets.CheckDimmable(request, target);
            }
            else if (dimmable.Count < target.Count)
            {
                request.Note("a cat4016 LED is only on or off, so a relative level leaves it alone");
            }

            return dimmable;
        }
    }
}
