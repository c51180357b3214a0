namespace LedController.Shell
{
    public sealed class SaveCommand : Command
    {
        private readonly Unsaved _unsaved;
        private readonly StartReport _start;

        public SaveCommand(Unsaved unsaved, StartReport start)
        {
            _unsaved = unsaved;
            _start = start;
        }

        public override string Forms => "save";

        public override string Summary => "write settings, zones and animations to flash";

        public override string Example => "save";

        public override string Details => "What the LEDs show is not among them: scene save boot keeps that";

        public override void Run(Request request)
        {
            if (request.Finish() && _unsaved.Save(request))
            {
                _start.Fallback = null;
            }
        }
    }
}
