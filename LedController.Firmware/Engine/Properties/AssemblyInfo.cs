using System.Reflection;

[assembly: AssemblyTitle("LedController.Engine")]
[assembly: AssemblyDescription("Outputs, animations, the scheduler and the settings' values")]
