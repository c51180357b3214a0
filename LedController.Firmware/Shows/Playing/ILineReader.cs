using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Turns stored commands into <see cref="Cues"/>. The console does that, since it owns the grammar; no such line can do anything else.</summary>
    public interface ILineReader
    {
        /// <summary>Adds the cues of a scene's lines. An error names the <paramref name="title"/> and the line.</summary>
        void AddScene(Outcome outcome, byte[] text, string title);

        void AddLine(Outcome outcome, string line);

        /// <summary>Adds an effect or one of the user's animations, given as its name and options.</summary>
        void AddEffect(Outcome outcome, LedSet target, string effect);
    }
}
