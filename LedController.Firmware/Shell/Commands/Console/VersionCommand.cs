using System;
using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class VersionCommand : Command
    {
        private readonly Settings _settings;
        private readonly SerialWriter _writer;

        public VersionCommand(Settings settings, SerialWriter writer)
        {
            _settings = settings;
            _writer = writer;
        }

        /// <summary>Gets the firmware's name and version.</summary>
        public static string Product
        {
            get
            {
                Version version = typeof(VersionCommand).Assembly.GetName().Version!;
                return "LedController " + version.Major + "." + version.Minor + "." + version.Build;
            }
        }

        public override string Forms => "version";

        public override string Summary => "show the version and the board";

        public override string Example => "version";

        public override void Run(Request request)
        {
            if (request.Finish())
            {
                _writer.WriteLine(Product + " on " + _settings.Text(Key.BoardChip) + " (" + _settings.Text(Key.BoardTarget) + ")");
            }
        }
    }
}
