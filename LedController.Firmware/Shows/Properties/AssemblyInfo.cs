using System.Reflection;

[assembly: AssemblyTitle("LedController.Shows")]
[assembly: AssemblyDescription("Scenes, playlists, zones and the store")]
