using System.Reflection;

[assembly: AssemblyProduct("LedController")]
[assembly: AssemblyCopyright("Copyright (c) LedController contributors")]
[assembly: AssemblyVersion("0.1.0.0")]
