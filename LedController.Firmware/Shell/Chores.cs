using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>What the loop does between frames: the console, the playlist and watching the chips.</summary>
    internal sealed class Chores : IChores
    {
        private const int HealthEveryUs = 250_000;
        private const long StableAfterUs = 10 * 60 * 1_000_000L;

        private readonly Context _context;
        private readonly long _stableAtUs;
        private long _healthDueUs;
        private Cat4106Fault _announcedFault;

        public Chores(Context context)
        {
            _context = context;
            _stableAtUs = context.Clock.NowMicroseconds + StableAfterUs;
        }

        public long Run(long nowUs)
        {
            Context context = _context;
            context.Writer.Drain();
            context.Terminal.Poll(nowUs);
            if (context.IsRestarting)
            {
                Restart();
                return long.MaxValue;
            }

            long dueUs = context.Show.Advance();
            if (nowUs >= _healthDueUs)
            {
                CheckHealth(nowUs);
            }

            context.Writer.Drain();
            return !context.Writer.IsEmpty || context.Terminal.IsBusy ? 0 : dueUs < _healthDueUs ? dueUs : _healthDueUs;
        }

        public void Drain() => _context.Writer.Drain();

        private void Restart()
        {
            _context.Writer.Scheduler = null;
            _context.Outputs.Darken();
            _context.Writer.Finish();
            _context.Platform.Restart();
        }

        private void CheckHealth(long nowUs)
        {
            Outputs outputs = _context.Outputs;
            _healthDueUs = nowUs + HealthEveryUs;
            if (outputs.Bank.Check(nowUs, _context.Terminal))
            {
                outputs.Mark(Change.Cat9532);
            }

            Cat4106Fault fault = outputs.Devices.Cat4106 is Cat4106 chip ? chip.PollFault() : Cat4106Fault.None;
            if (fault != _announcedFault)
            {
                AnnounceFault(fault);
            }

            if (nowUs >= _stableAtUs)
            {
                _context.Startup.Crashes.Clear();
            }
        }

        private void AnnounceFault(Cat4106Fault fault)
        {
            // An open string reads as "short or open" after the next enable, which is no news.
            if (fault == Cat4106Fault.None || _announcedFault == Cat4106Fault.None)
            {
                _context.Terminal.Announce("cat4106 " + (fault == Cat4106Fault.None ? "fault cleared" : StatusCommands.Describe(fault)));
            }

            _announcedFault = fault;
        }
    }
}
