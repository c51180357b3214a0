using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class EchoCommand : Command
    {
        private readonly LineBuffer _line;

        public EchoCommand(LineBuffer line)
        {
            _line = line;
        }

        public override string Forms => "echo on|off";

        public override string Summary => "turn echo and prompt on or off";

        public override string Example => "echo off";

        public override void Run(Request request)
        {
            bool on = request.Choice("on or off", "off|on") == 1;
            if (request.Finish())
            {
                _line.Echo = on;
            }
        }
    }
}
