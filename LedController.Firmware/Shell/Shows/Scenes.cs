using System.Collections;
using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>
    /// A scene is the commands that rebuild the show from darkness. After any of them, <c>only TARGET</c> names the LEDs
    /// that it still owned.
    /// </summary>
    internal static class Scenes
    {
        public const string Kind = "scene";
        public const string BootTitle = "scene boot";

        // The cues of one line, without any frames that they prepare.
        private const int LineBytes = 400;

        public static void Run(Context context, Request request)
        {
            string names = context.Store.Names(Kind);
            int action = request.HasWord ? request.Choice(request.Word("an action"), "list|save|load|delete") : 0;
            string name = action == 0 ? string.Empty : request.Word("NAME");
            if (action == 1)
            {
                request.ToName(name, string.Empty);
            }
            else if (action > 1 && !Choices.Contains(names, name))
            {
                request.Unknown(name, "a scene", names);
            }

            if (!request.End())
            {
                return;
            }

            switch (action)
            {
                case 0:
                    foreach (string known in Choices.Split(names))
                    {
                        context.Reply(Kind + " " + known);
                    }

                    return;
                case 1:
                    Save(context, request, name);
                    break;
                case 2:
                    Prepare(context, request, name);
                    return;
                default:
                    context.Library.DeleteRecord(request, Kind + " " + name);
                    break;
            }

            if (request.Ok && name == "boot")
            {
                context.Startup.Crashes.Clear();
            }
        }

        /// <summary>Adds the cues of a stored scene to the show.</summary>
        public static void Prepare(Context context, Request request, string name)
        {
            context.Show.WillTake(context.Outputs.Usable);
            byte[]? text = context.Library.ReadRecord(request, Kind + " " + name);
            if (text == null)
            {
                return;
            }

            AddDarkness(context);
            Script script = new(text, request.Pacer);
            int previous = context.Show.Count;
            for (Request? line = script.Next(); line != null && request.Ok; line = script.Next())
            {
                if (!context.Heap.Claim(request, LineBytes, "scene " + name))
                {
                    return;
                }

                if (line.TakeIf("only"))
                {
                    context.Show.Limit(previous, Targets.Parse(line, line.Word("TARGET"), Targets.Possible, null));
                }
                else
                {
                    previous = context.Show.Count;
                    AddLine(context, line);
                }

                if (!line.Ok && !line.IsMoot)
                {
                    request.Fail("scene " + name + ", line " + script.LineNumber + ": " + line.Error);
                }
            }
        }

        public static void AddDarkness(Context context)
        {
            LedSet usable = context.Outputs.Usable;
            context.Show.Add(new LevelCue(usable.Within(0, Channels.Brightness), 0));
            context.Show.Add(new LevelCue(usable.Within(Channels.Brightness, Channels.End), Level.Max));
        }

        /// <summary>Adds the cues of one line, which can do nothing else, whatever a file holds.</summary>
        public static void AddLine(Context context, Request line)
        {
            Command? command = context.Commands.Read(line);
            if (command != null && (command.IsSceneLine || line.Fail(Request.Show(command.Name) + " cannot be part of a scene")))
            {
                command.Handler(context, line);
            }
        }

        private static void Save(Context context, Request request, string name)
        {
            ArrayList animations = context.Stage.List();
            if (!CheckLoadable(context, request, name, animations) || !context.Heap.Borrow(request, 3 * EstimateBytes(context, animations), "saving this scene"))
            {
                return;
            }

            // The scene may play the unsaved animations, and must still work after a restart.
            ArrayList records = context.Library.UnsavedRecords();
            foreach (Record record in records)
            {
                request.Note(record.Title + " is saved too");
            }

            records.Add(new Record(Kind + " " + name, Capture(context, animations)));
            context.Library.SaveRecords(request, records);
            if (context.AreSettingsUnsaved)
            {
                request.Note("a scene holds no settings; save keeps the changed ones");
            }
        }

        // A scene that could never load must not replace one that can.
        private static bool CheckLoadable(Context context, Request request, string name, ArrayList animations)
        {
            if (context.Show.Playlist != null && context.Show.Playlist.Holds(name))
            {
                return request.Fail("the running playlist plays " + name + ", so that scene cannot hold it; use another name");
            }

            foreach (Animation animation in animations)
            {
                // A flipbook's command is: play TARGET EFFECT ...
                string? effect = animation is Flipbook ? animation.Command.Split(' ')[2] : null;
                if (effect != null && !Choices.Contains(Effects.Names, effect) && context.Library.Read(request, effect) is { Length: 0 })
                {
                    request.Fail("anim " + effect + " is playing but has been emptied since; give it frames or stop it");
                }
            }

            return request.Ok;
        }

        private static int EstimateBytes(Context context, ArrayList animations)
        {
            int bytes = context.Outputs.ChainLeds.Count / 4;
            for (ChannelRuns runs = new(context, context.Outputs.Usable, DescribeStill); runs.MoveNext();)
            {
                bytes += runs.Target.Length + runs.Text.Length + 8;
            }

            foreach (Animation animation in animations)
            {
                bytes += animation.Command.Length + (10 * animation.Owned.Runs) + 32;
            }

            return bytes;
        }

        private static byte[] Capture(Context context, ArrayList animations)
        {
            Outputs outputs = context.Outputs;
            TextBuffer text = new(context.Scheduler);
            long nowUs = context.Scheduler.NextFrameUs;
            string frame = HexFrame.WriteShort(outputs.Chain.ToBits(), context.Scheduler);
            if (frame != "0")
            {
                text.AppendLine("frame " + frame);
            }

            for (ChannelRuns runs = new(context, outputs.Usable, DescribeStill); runs.MoveNext();)
            {
                text.AppendLine((runs.Text.IndexOf(' ') < 0 ? "set " : "blink ") + runs.Target + " " + runs.Text);
            }

            foreach (Animation animation in animations)
            {
                text.AppendLine(animation.Describe(nowUs));
                AppendOwned(context, text, animation.Owned, animation.Target);
            }

            Playlist? playlist = context.Show.Playlist;
            if (playlist != null)
            {
                text.AppendLine(playlist.Command);
                AppendOwned(context, text, playlist.Scope, playlist.FullScope);
            }

            return text.ToArray();
        }

        private static void AppendOwned(Context context, TextBuffer text, LedSet owned, LedSet target)
        {
            if (owned.Count < target.Count)
            {
                text.AppendLine("only " + Targets.Write(owned, LedSet.Empty, context.Scheduler));
            }
        }

        private static string DescribeStill(Context context, int channel)
        {
            int level = context.Outputs.LevelOf(channel);
            int periodMs = context.Outputs.BlinkPeriodMsOf(channel);
            return periodMs > 0 ? Format.Time(periodMs) + " " + Format.Percent(level)
                : level == (channel == Channels.Brightness ? Level.Max : 0) ? string.Empty
                : Format.Level(level);
        }
    }
}
