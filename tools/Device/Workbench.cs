using LedController.Device.Processes;
using LedController.Device.Running;

namespace LedController.Device;

/// <summary>Everything outside this process that a command touches.</summary>
internal sealed record Workbench(Checkout Checkout, IProcessRunner Processes, IBoardLink Link, TimeProvider Time, TextWriter Output);
