using System.ComponentModel;
using System.Diagnostics;

namespace LedController.Device.Processes;

internal sealed class ProcessRunner : IProcessRunner
{
    public int? Run(Invocation invocation)
    {
        bool capture = invocation.OnLine is not null;
        using Process process = new()
        {
            StartInfo = new ProcessStartInfo(invocation.Program, invocation.Arguments)
            {
                WorkingDirectory = invocation.Folder,
                RedirectStandardOutput = capture,
                RedirectStandardError = capture,
            },
        };

        Lock oneAtATime = new();
        process.OutputDataReceived += Forward;
        process.ErrorDataReceived += Forward;
        try
        {
            process.Start();
        }
        catch (Win32Exception failure)
        {
            throw new ToolException($"cannot start {invocation.Program}: {new Win32Exception(failure.NativeErrorCode).Message}");
        }

        if (capture)
        {
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
        }

        bool ended = process.WaitForExit(invocation.Timeout);
        if (!ended)
        {
            process.Kill(entireProcessTree: true);
        }

        // Only the overload without a limit waits for the last lines.
        process.WaitForExit();
        return ended ? process.ExitCode : null;

        void Forward(object sender, DataReceivedEventArgs line)
        {
            if (line.Data is not null)
            {
                lock (oneAtATime)
                {
                    invocation.OnLine!(line.Data);
                }
            }
        }
    }
}
