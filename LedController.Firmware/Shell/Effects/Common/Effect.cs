using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>Something that <c>play</c> can start. Its form gives each option's default.</summary>
    public abstract class Effect : Entry
    {
        public override string Usage => "; usage: play TARGET " + Forms;

        /// <summary>Reads the options and makes the animation. If the request fails, the result is not used.</summary>
        public abstract Animation? Read(Request request, LedSet target, EffectTools tools);

        /// <summary>Reads a form that programs send many times a second, and returns its animation with a recipe, or null for any other form.</summary>
        public virtual Animation? ReadQuickly(Request request, LedSet target, EffectTools tools) => null;

        protected static int ReadWidth(Request request, LedSet target) => !request.IsEmpty && request.Option("width") ? request.AsNumber(1, target.Count) : 1;
    }
}
