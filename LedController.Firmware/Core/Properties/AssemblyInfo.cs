using System.Reflection;

[assembly: AssemblyTitle("LedController.Core")]
[assembly: AssemblyDescription("Outputs, animation, scheduler and settings")]
