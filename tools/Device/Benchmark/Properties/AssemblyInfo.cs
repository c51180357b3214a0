using System.Reflection;

[assembly: AssemblyTitle("LedController.Benchmark")]
[assembly: AssemblyDescription("Speed and heap figures on nanoCLR")]
