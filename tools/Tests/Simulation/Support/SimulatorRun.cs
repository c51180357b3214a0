using System.Text;
using LedController.Simulator;

namespace LedController.PcTests.Simulation;

/// <summary>A whole run of the simulator's command line, in this process.</summary>
internal sealed record SimulatorRun(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split(["\r\n", "\n"], StringSplitOptions.RemoveEmptyEntries);

    public static SimulatorRun Of(string input, params string[] arguments) => Of(Encoding.UTF8.GetBytes(input), arguments);

    public static SimulatorRun Of(byte[] input, params string[] arguments)
    {
        using MemoryStream output = new();
        using StringWriter error = new();
        int exitCode = SimulatorCommand.Run(arguments, new StandardStreams(new MemoryStream(input), output, error));
        return new SimulatorRun(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public SimulatorRun Succeeded()
    {
        Assert.True(ExitCode == 0 && Error.Length == 0, $"exit {ExitCode}\n{Error}\n{Output}");
        return this;
    }
}
