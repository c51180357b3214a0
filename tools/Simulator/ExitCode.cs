namespace LedController.Simulator;

/// <summary>The exit statuses. Of several that apply, the highest is given.</summary>
internal enum ExitCode
{
    Success = 0,
    CommandFailed = 1,
    BadUsage = 2,
    Violation = 3,
}
