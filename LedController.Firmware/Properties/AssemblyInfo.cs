using System.Reflection;

[assembly: AssemblyTitle("LedController.Firmware")]
[assembly: AssemblyDescription("The ESP32 program")]
