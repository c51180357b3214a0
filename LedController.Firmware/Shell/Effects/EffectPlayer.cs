using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Reads an effect's name and options, and adds its animation to the cues.</summary>
    public sealed class EffectPlayer
    {
        public readonly Table Rows;

        private readonly UserAnimations _animations;
        private readonly Cues _cues;
        private readonly EffectTools _tools;

        public EffectPlayer(Table rows, UserAnimations animations, Cues cues, EffectTools tools)
        {
            Rows = rows;
            _animations = animations;
            _cues = cues;
            _tools = tools;
        }

        /// <summary>Gets the names of the built-in effects and the user's animations, as a list of <see cref="Choices"/>.</summary>
        public string Names => Choices.Add(Rows.Names, _animations.Names);

        /// <summary>Returns a built-in effect, or else what plays the user's animation of that name.</summary>
        public Effect Find(string name) => (Effect?)Rows.Find(name) ?? new UserEffect(_animations, name);

        public void Play(Request request, LedSet target)
        {
            if (!request.Next())
            {
                request.Missing("EFFECT");
                return;
            }

            Effect? effect = (Effect?)Rows.Find(request.Text, request.Start, request.End);
            Animation? ready = effect?.ReadQuickly(request, target, _tools);
            if (ready != null)
            {
                _cues.WillTake(target);
                _cues.Add(ready);
                return;
            }

            Recipe recipe = new("play", request.PresentAndRest());
            if (effect == null)
            {
                string name = recipe.UserAnimation = request.Present();
                effect = new UserEffect(_animations, name);
                if (!_animations.Exists(name))
                {
                    request.Unknown(name, "an effect", Names);
                }
            }

            request.Topic = effect;
            bool restores = Options.ReadRestore(request);
            _cues.WillTake(restores ? LedSet.Empty : target);
            Animation? animation = effect.Read(request, target, _tools);
            if (request.Finish())
            {
                animation!.IsAlert = restores;
                _cues.Add(animation, recipe);
            }
        }
    }
}
