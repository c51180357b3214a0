using System.Reflection;

[assembly: AssemblyTitle("LedController.Drivers")]
[assembly: AssemblyDescription("Drivers for the onsemi CAT4016, CAT9532, CAT4106 and CAT32")]
