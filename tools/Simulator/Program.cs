using LedController.Simulator;

using Stream input = Console.OpenStandardInput();
using Stream output = Console.OpenStandardOutput();
return SimulatorCommand.Run(args, new StandardStreams(input, output, Console.Error, !Console.IsInputRedirected, !Console.IsOutputRedirected));
