using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Every command. Dispatch, help, usage messages and completion all come from these rows.</summary>
    internal sealed class CommandTable
    {
        // Booked for each line: what a command may leave behind without claiming it.
        private const int SmallChangeBytes = 768;

        public Command[] Rows { get; } =
        {
            new("set TARGET LEVEL", "set a level", LightCommands.Set, true),
            new("get [TARGET]", "show what is asked for and what the chips give", GetCommand.Run),
            new("fade TARGET LEVEL TIME", "fade from the present level", LightCommands.Fade, true),
            new("blink TARGET PERIOD [DUTY]", "blink, at 50% duty unless given", LightCommands.Blink, true),
            new("frame HEX", "set the whole chain; bit n is LED n", LightCommands.Frame, true),
            new("play TARGET EFFECT [key=value ...]", "start an effect or one of your animations", Effects.Play, true),
            new("stop [TARGET]", "end animations and turn those LEDs off", LightCommands.Stop, true),
            new("text \"TEXT\" [step=80ms] [scroll=auto] [dir=left] [repeat=forever]", "show or scroll text on the matrix", TextCommand.Run, true),
            new("anim new NAME; anim add ANIM HEX TIME; anim show|delete ANIM; anim list", "enter your own animations", LibraryCommands.Anim),
            new("zone NAME TARGET; zone delete ZONE; zone list", "name a range of LEDs", LibraryCommands.Zone),
            new("scene save NAME; scene load|delete SCENE; scene list", "store or recall everything; boot loads at start", Scenes.Run),
            new("playlist ITEM TIME ... [target=cat4016] [repeat=forever]", "step through scenes and animations", Playlist.Run, true),
            new("demo", "tour all four chips", Demo.Tour, true),
            new("config; config KEY [VALUE]", "list, read or change settings", SettingsCommands.Config),
            new("save", "write settings, zones and animations to flash", SettingsCommands.Save),
            new("reboot", "turn everything off and restart", SettingsCommands.Reboot),
            new("status", "show the chips, faults, current and animations", StatusCommands.Status),
            new("stats [reset]", "show frame timing, free heap and stream counts", StatusCommands.Stats),
            new("diag", "power-cycle the CAT4106 to test its strings", StatusCommands.Diag),
            new("selftest", "check the wiring, one output at a time", SelfTest.Run),
            new("bench", "measure the frame loop on this board", Benchmark.RunCommand),
            new(Calculator.Forms, "work out resistors and register values", Calculator.Run),
            new("reg reset; reg ADDRESS [REGISTER [BYTE]]", "read or write CAT9532 registers", Cat9532Commands.Reg),
            new("gpio; gpio PIN [in|low|high|led]", "use CAT9532 pins as inputs and outputs", Cat9532Commands.Gpio),
            new("echo on|off", "turn echo and prompt on or off", HelpCommands.Echo),
            new("version", "show the version and the board", HelpCommands.Version),
            new("help [COMMAND]", "list the commands, or explain one", HelpCommands.Help),
        };

        public string Names
        {
            get
            {
                string names = string.Empty;
                foreach (Command command in Rows)
                {
                    names = Choices.Add(names, command.Name);
                }

                return names;
            }
        }

        public Command? Find(string name)
        {
            foreach (Command command in Rows)
            {
                if (command.Name == name)
                {
                    return command;
                }
            }

            return null;
        }

        /// <summary>Runs a typed line, and applies its cues together or not at all.</summary>
        public void Execute(Context context, Request request)
        {
            if (request.Ok && !request.IsEmpty)
            {
                context.Heap.Expect(SmallChangeBytes);
                Read(request)?.Handler(context, request);
                context.Show.Commit(request);
            }
        }

        /// <summary>Takes a line's first word, and returns its command or fails the request.</summary>
        public Command? Read(Request request)
        {
            request.Usage = "; help lists the commands";
            string name = request.Word("a command");
            Command? command = request.Ok ? Find(name == "?" ? "help" : name) : null;
            if (command == null)
            {
                request.Fail(Request.Show(name) + " is not a command" + Choices.Suggest(Names, name, request.Pacer) + request.Usage);
                return null;
            }

            request.Usage = "; usage: " + command.Forms;
            return command;
        }
    }
}
