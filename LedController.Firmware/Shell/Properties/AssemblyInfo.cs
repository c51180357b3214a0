using System.Reflection;

[assembly: AssemblyTitle("LedController.Shell")]
[assembly: AssemblyDescription("The console and its commands")]
