using System.Reflection;

[assembly: AssemblyTitle("LedController.Emulators")]
[assembly: AssemblyDescription("The four LED chips, modelled from their datasheets")]
