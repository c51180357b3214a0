namespace LedController.Device.Processes;

internal interface IProcessRunner
{
    /// <summary>Runs a program to its end and gives its exit status, or null if it was killed at its time-out.</summary>
    int? Run(Invocation invocation);
}
