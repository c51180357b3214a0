using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>The command that starts a running animation again. Its target is written only when asked for, and never as a zone, which can change.</summary>
    public class Recipe
    {
        private readonly string _command;
        private readonly string? _arguments;

        /// <summary>Takes a command that has no target, whole.</summary>
        public Recipe(string command)
        {
            _command = command;
        }

        /// <summary>Takes a command's name and what follows its target. A fade's time is left out.</summary>
        public Recipe(string command, string arguments)
        {
            _command = command;
            _arguments = arguments;
        }

        /// <summary>Gets or sets the name of the user's animation that it plays, if any.</summary>
        public string? UserAnimation { get; set; }

        /// <summary>Gets about the heap that it takes.</summary>
        public virtual int Bytes => (_arguments ?? _command).Length;

        protected virtual string Command => _command;

        protected virtual string? Arguments => _arguments;

        /// <summary>Returns the command that carries on from <paramref name="nowUs"/>.</summary>
        public static string Describe(Animation animation, LedSet usable, long nowUs, IPacer pacer)
        {
            Recipe recipe = (Recipe)animation.Recipe!;
            string? arguments = recipe.Arguments;
            if (arguments == null)
            {
                return recipe.Command;
            }

            string start = recipe.Command + " " + TargetText.WriteRoute(animation.Target, usable, pacer) + " ";
            if (animation is not Fade fade)
            {
                return start + arguments;
            }

            string level = fade.CommonLevel < 0 ? arguments : Format.Level(fade.CommonLevel);
            return start + level + " " + Format.Time(fade.EndUs > nowUs ? (fade.EndUs - nowUs) / 1000 : 0);
        }
    }
}
