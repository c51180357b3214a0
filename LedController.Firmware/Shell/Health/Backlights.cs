using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>Names the backlights and asks them for their faults.</summary>
    public static class Backlights
    {
        /// <summary>Returns a backlight's name as a target. It has a number only beside others of its kind.</summary>
        public static string NameOf(Backlight backlight, Outputs outputs, IPacer pacer) => Shows.TargetText.Write(LedSet.One(backlight.Channel), outputs.Present, pacer);

        /// <summary>Power-cycles a CAT4106 and returns its verdict. The frames go on meanwhile.</summary>
        public static Cat4106Fault Diagnose(Cat4106 chip, Scheduler scheduler)
        {
            scheduler.Settle();
            chip.BeginDiagnosis();
            do
            {
                scheduler.Idle();
            }
            while (chip.ContinueDiagnosis());
            return chip.Fault;
        }

        public static string Describe(Cat4106Fault fault) => fault switch
        {
            Cat4106Fault.None => "no fault",
            Cat4106Fault.Open => "fault: a string has gone open; mend it, then run diag",
            _ => "fault: a string was shorted or open at power-up; mend it, then run diag",
        };
    }
}
