using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>A command. It reads the rest of its request and, only if all of it is sound, acts or adds cues.</summary>
    public abstract class Command : Entry
    {
        /// <summary>Gets a value indicating whether all it does is add cues, so that a scene may hold it.</summary>
        public virtual bool IsSceneLine => false;

        public abstract void Run(Request request);
    }
}
