using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The commands about the console itself.</summary>
    internal static class HelpCommands
    {
        public static void Help(Context context, Request request)
        {
            string name = request.HasWord ? request.Word("COMMAND") : string.Empty;
            Command? command = context.Commands.Find(name == "effects" || Choices.Contains(Effects.Names, name) ? "play" : name);
            if (name.Length > 0 && command == null)
            {
                request.Unknown(name, "a command", context.Commands.Names);
            }

            if (!request.End())
            {
                return;
            }

            if (command == null)
            {
                foreach (Command row in context.Commands.Rows)
                {
                    context.Reply("  " + row.Name.PadRight(10) + row.Summary);
                }

                context.Reply("EFFECT: " + Choices.Spell(Effects.Names));
            }
            else
            {
                context.Reply(command.Name + ": " + command.Summary);
                ListForms(context, command.Forms);
                Explain(context, command.Name);
            }

            ExplainTerms(context, command?.Forms ?? "TARGET LEVEL TIME");
        }

        public static void Echo(Context context, Request request)
        {
            bool on = request.ToSwitch(request.Word("on or off"));
            if (request.End())
            {
                context.Terminal.Echo = on;
            }
        }

        public static void Version(Context context, Request request)
        {
            if (request.End())
            {
                context.Reply("LedController " + Controller.Version + " on " + context.Settings.Text(Key.BoardChip)
                    + " (" + context.Settings.Text(Key.BoardTarget) + ")");
            }
        }

        private static void ListForms(Context context, string forms)
        {
            foreach (string form in forms.Split(';'))
            {
                context.Reply("  " + form.Trim());
            }
        }

        private static void Explain(Context context, string name)
        {
            if (name == "play")
            {
                context.Reply("EFFECT, with its defaults; dir is forward or reverse, mode is loop, once or bounce:");
                ListForms(context, Effects.Forms);
            }
            else if (name == "config")
            {
                context.Reply("KEY, where * applies after save and reboot:");
                for (Key key = Key.ConsoleTx; (int)key < KeyInfo.Count; key++)
                {
                    KeyInfo info = KeyInfo.Of(key);
                    context.Reply("  " + (info.Name + (KeyInfo.IsWiring(key) ? "*" : string.Empty)).PadRight(20) + info.Describe());
                }
            }
        }

        private static void ExplainTerms(Context context, string forms)
        {
            if (forms.IndexOf("TARGET") >= 0)
            {
                context.Reply("TARGET: " + Choices.Spell(Targets.Names + "|all|a zone"));
                context.Reply("  LEDs as cat4016:5 or cat9532:0-3,8; join targets with +");
            }

            if (forms.IndexOf("LEVEL") >= 0 || forms.IndexOf("DUTY") >= 0)
            {
                context.Reply("LEVEL and DUTY: on, off or 0% to 100%");
            }

            if (forms.IndexOf("TIME") >= 0 || forms.IndexOf("PERIOD") >= 0)
            {
                context.Reply("TIME and PERIOD: as in 250ms, 1.5s or 10min");
            }
        }
    }
}
