using System.Reflection;

[assembly: AssemblyTitle("LedController.Tests")]
[assembly: AssemblyDescription("On-device tests")]
