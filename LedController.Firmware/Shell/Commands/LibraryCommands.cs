using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The commands that give names to animations and to ranges of LEDs.</summary>
    internal static class LibraryCommands
    {
        public static void Anim(Context context, Request request)
        {
            Library library = context.Library;
            string names = library.Names;
            int action = request.HasWord ? request.Choice(request.Word("an action"), "list|new|add|show|delete") : 0;
            string name = action == 0 ? string.Empty : request.Word("NAME");
            if (action > 1 && !Choices.Contains(names, name))
            {
                request.Unknown(name, "an animation begun with anim new", names);
            }

            switch (action)
            {
                case 0:
                    foreach (string known in Choices.Split(request.End() ? names : string.Empty))
                    {
                        context.Reply("anim " + known + (library.IsUnsaved(known) ? " (unsaved)" : string.Empty));
                    }

                    break;
                case 1:
                    NewAnimation(context, request, request.ToName(name, Effects.Names), names);
                    break;
                case 2:
                    AddFrame(context, request, name);
                    break;
                case 3:
                    ShowAnimation(context, request, name);
                    break;
                default:
                    if (request.End())
                    {
                        library.DeleteRecord(request, Library.Kind + " " + name);
                    }

                    break;
            }
        }

        public static void Zone(Context context, Request request)
        {
            Zones zones = context.Zones;
            string name = request.HasWord ? request.Word("NAME") : "list";
            if (name == "list")
            {
                foreach (string known in Choices.Split(request.End() ? zones.Names : string.Empty))
                {
                    context.Reply(zones.Write(known, request.Pacer));
                }
            }
            else if (name == "delete")
            {
                name = request.Word("ZONE");
                if ((zones.Find(name) != null || request.Unknown(name, "a zone", zones.Names)) && request.End())
                {
                    zones.Remove(name);
                }
            }
            else
            {
                request.ToName(name, Targets.Names + "|all|on|off");
                LedSet target = Targets.Parse(request, request.Word("TARGET"), context.Outputs.Present, zones);
                if (target.IsEmpty || (zones.Count == Zones.MaxZones && zones.Find(name) == null))
                {
                    request.Fail(target.IsEmpty ? "this board has no LED to name" : "there are " + Zones.MaxZones + " zones at most; delete one");
                }

                if (request.End() && context.Heap.Claim(request, 100 + (4 * target.Bounds.Length), "this zone"))
                {
                    zones.Define(name, target);
                }
            }
        }

        private static void NewAnimation(Context context, Request request, string name, string names)
        {
            if (Choices.Contains(names, name))
            {
                request.Note("anim " + name + " starts again, empty; a saved copy stays until the next save");
            }
            else if (Choices.Split(Choices.Add(names, context.Store.Names(Scenes.Kind))).Length >= Store.MaxNamedRecords)
            {
                request.Fail(Store.FullMessage);
            }

            if (request.End() && context.Heap.Claim(request, 150, "a new animation"))
            {
                context.Library.Write(name, new byte[0]);
            }
        }

        private static void AddFrame(Context context, Request request, string name)
        {
            string rest = request.TakeRest();
            int space = rest.LastIndexOf(' ');
            if (space < 0)
            {
                request.Fail((rest.Length == 0 ? "HEX" : "TIME") + " is missing" + request.Usage);
                return;
            }

            string digits = rest.Substring(0, space);
            int mostLeds = 4 * digits.Length < Channels.End ? 4 * digits.Length : Channels.End;
            ushort[] bits = HexFrame.Parse(request, digits, mostLeds);
            int durationMs = request.ToStepMilliseconds(rest.Substring(space + 1));
            byte[]? text = request.Ok ? context.Library.Read(request, name) : null;
            if (text == null)
            {
                return;
            }

            byte[] line = TextBuffer.Encode(HexFrame.WriteShort(bits, request.Pacer) + " " + Format.Time(durationMs), request.Pacer);
            int length = text.Length + line.Length;
            if (length > RecordFile.MaxBodyBytes || Library.CountFrames(text, request.Pacer) == Library.MaxFrames)
            {
                request.Fail("anim " + name + " is full: " + Library.MaxFrames + " frames and " + RecordFile.MaxBodyBytes + " bytes are allowed");
            }
            else if (context.Heap.Borrow(request, length, "anim " + name))
            {
                context.Heap.Expect(line.Length);
                context.Library.Write(name, TextBuffer.Join(text, line));
            }
        }

        private static void ShowAnimation(Context context, Request request, string name)
        {
            byte[]? text = request.End() ? context.Library.Read(request, name) : null;
            if (text != null)
            {
                context.Reply("anim new " + name);
                Script script = new(text, request.Pacer);
                for (Request? line = script.Next(); line != null; line = script.Next())
                {
                    context.Reply("anim add " + name + " " + line.Rest());
                }
            }
        }
    }
}
