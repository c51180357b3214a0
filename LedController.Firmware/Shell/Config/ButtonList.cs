using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>The buttons among the settings, in the order of their pins.</summary>
    public static class ButtonList
    {
        // A release without buttons reads a stored line that starts so as a comment.
        private const string Mark = "#+";

        /// <summary>Returns the button on a pin, or null.</summary>
        public static Button? FindButton(this Settings settings, int pin)
        {
            Button[]? buttons = settings.Buttons;
            if (buttons == null)
            {
                return null;
            }

            // The pins rise, so no button's place is beyond its pin.
            int i = pin < buttons.Length ? pin : buttons.Length - 1;
            while (i > 0 && buttons[i].Pin > pin)
            {
                i--;
            }

            return buttons[i].Pin == pin ? buttons[i] : null;
        }

        /// <summary>Returns the channels of the buttons: all of them, or those that load a scene.</summary>
        public static LedSet ButtonPins(this Settings settings, IPacer pacer, string? scene = null)
        {
            LedSet pins = LedSet.Empty;
            Button[]? buttons = settings.Buttons;
            for (int i = 0, first = 0; buttons != null && i < buttons.Length; i++)
            {
                bool isWanted = scene == null || buttons[i].Scene == scene;
                bool runGoesOn = scene == null && i + 1 < buttons.Length && buttons[i + 1].Pin == buttons[i].Pin + 1;
                if (isWanted && !runGoesOn)
                {
                    pins = pins.Union(LedSet.Range(Channels.Cat9532 + buttons[first].Pin, Channels.Cat9532 + buttons[i].Pin + 1));
                    pacer.KeepUp();
                }

                first = runGoesOn ? first : i + 1;
            }

            return pins;
        }

        /// <summary>Makes channels buttons, in place of any that they were, and so no LEDs.</summary>
        public static void AddButtons(this Settings settings, LedSet pins, string? scene, IPacer pacer)
        {
            Replace(settings, pins, pins.ToArray(), scene, pacer);
            settings.IoPins = settings.IoPins.Union(pins);
        }

        /// <summary>Forgets the buttons on some channels, which stay inputs.</summary>
        public static void RemoveButtons(this Settings settings, LedSet pins, IPacer pacer) => Replace(settings, pins, new int[0], null, pacer);

        /// <summary>Returns the command that declares a button.</summary>
        public static string Command(Button button) => "button " + button.Pin + (button.Scene == null ? string.Empty : " " + button.Scene);

        /// <summary>Parts a pin's number from a scene such as <c>hour</c> or <c>a</c>, which the grammar has joined to it as a unit.</summary>
        public static void PartPinFromScene(Request request)
        {
            int end = request.Start;
            while (end < request.End && (uint)(request.Text[end] - '0') <= 9)
            {
                end++;
            }

            if (end > request.Start && end < request.End && request.Text[end] >= 'a')
            {
                request.GiveBack(end);
            }
        }

        /// <summary>Adds the buttons' lines to the stored settings.</summary>
        internal static void Write(Settings settings, TextBuffer text, IPacer pacer)
        {
            foreach (Button button in settings.Buttons ?? new Button[0])
            {
                text.AppendLine(Mark + Command(button));
                pacer.KeepUp();
            }
        }

        /// <summary>Takes the buttons from stored settings, where their pins rise, and returns the first error, or null.</summary>
        internal static string? Read(Settings settings, byte[] text, IPacer pacer)
        {
            ArrayList buttons = new();
            for (int start = 0, end; start < text.Length; start = end + 1)
            {
                end = start;
                while (end < text.Length && text[end] != '\n')
                {
                    end++;
                }

                if (end - start > 2 && text[start] == '#' && text[start + 1] == '+')
                {
                    Request line = new(text, start + 2, end, pacer);
                    if (line.TakeIf("button"))
                    {
                        ReadLine(line, buttons);
                    }

                    if (!line.Ok)
                    {
                        return "a stored button: " + line.Error;
                    }
                }
            }

            if (buttons.Count > 0)
            {
                // The board file may no longer declare a pin that it did at the save.
                settings.Buttons = (Button[])buttons.ToArray(typeof(Button));
                settings.IoPins = settings.IoPins.Union(settings.ButtonPins(pacer));
            }

            return null;
        }

        private static void ReadLine(Request line, ArrayList buttons)
        {
            if (line.Next("PIN"))
            {
                PartPinFromScene(line);
            }

            int pin = line.AsNumber(buttons.Count == 0 ? 0 : ((Button)buttons[buttons.Count - 1]!).Pin + 1, Channels.Cat9532End - Channels.Cat9532 - 1);
            string? scene = line.Next() ? line.CheckName(line.Present(), string.Empty) : null;
            if (line.Finish())
            {
                buttons.Add(new Button(pin, scene));
            }
        }

        // Merges the buttons that stay with new ones on some rising channels.
        private static void Replace(Settings settings, LedSet removed, int[] added, string? scene, IPacer pacer)
        {
            Button[] old = settings.Buttons ?? new Button[0];
            ArrayList buttons = new();
            int next = 0;
            for (int i = 0; i <= old.Length; i++)
            {
                int channel = i < old.Length ? Channels.Cat9532 + old[i].Pin : Channels.End;
                for (; next < added.Length && added[next] <= channel; next++)
                {
                    buttons.Add(new Button(added[next] - Channels.Cat9532, scene));
                    pacer.KeepUp();
                }

                if (i < old.Length && !removed.Contains(channel))
                {
                    buttons.Add(old[i]);
                    pacer.KeepUp();
                }
            }

            settings.Buttons = buttons.Count == 0 ? null : (Button[])buttons.ToArray(typeof(Button));
        }
    }
}
