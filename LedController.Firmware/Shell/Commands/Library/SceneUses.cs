using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Finds what stored scenes need.</summary>
    internal static class SceneUses
    {
        /// <summary>Warns that the boot scene plays an animation or a scene that has just been deleted.</summary>
        public static void NoteIfBootScenePlays(Request request, SceneLibrary scenes, string name)
        {
            byte[]? text = scenes.Exists(SceneLibrary.Boot) ? scenes.Read(new Outcome(request.Pacer), SceneLibrary.Boot) : null;
            Script script = new(text ?? new byte[0], request.Pacer);
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                if ((line.TakeIf("play") || line.TakeIf("playlist")) && (" " + line.Rest() + " ").IndexOf(" " + name + " ") >= 0)
                {
                    request.Note("the boot scene plays " + name + "; save that scene again");
                }
            }
        }
    }
}
