using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>What went wrong at the last start, for as long as it matters.</summary>
    public sealed class StartReport
    {
        public StartReport(CrashLog crashes)
        {
            Crashes = crashes;
        }

        public CrashLog Crashes { get; }

        /// <summary>Gets or sets why the saved settings are not in use, or null.</summary>
        public string? Fallback { get; set; }

        /// <summary>Gets or sets why the boot scene did not run, or null.</summary>
        public string? SkippedBootScene { get; set; }
    }
}
