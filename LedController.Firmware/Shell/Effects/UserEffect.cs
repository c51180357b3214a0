using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>One of the user's own animations.</summary>
    internal sealed class UserEffect : Effect
    {
        private const int Once = 1;
        private const int Bounce = 2;

        private readonly UserAnimations _animations;
        private readonly string _name;

        public UserEffect(UserAnimations animations, string name)
        {
            _animations = animations;
            _name = name;
        }

        public override string Forms => "ANIM [mode=loop] [step=TIME] [dir=forward] [repeat=forever]";

        public override string Summary => "one of your own animations; mode is loop, once or bounce";

        public override string Example => "play cat4016:0-7 wave mode=bounce";

        public override Animation? Read(Request request, LedSet target, EffectTools tools)
        {
            int mode = request.Option("mode") ? request.AsChoice("loop|once|bounce") : 0;
            int stepMs = request.Option("step") ? request.AsStep() : 0;
            bool reverse = Options.ReadReverse(request, "forward|reverse");
            int repeat = Options.ReadRepeat(request, mode == Once ? 1 : Animation.Forever);
            byte[]? text = request.Finish() ? _animations.Read(request, _name) : null;
            int[] ends = UserAnimations.FindFrames(text ?? new byte[0], request.Pacer);
            if (ends.Length == 0)
            {
                request.Fail(UserAnimations.Kind + " " + _name + " has no frames; add one with anim add " + _name + " HEX TIME");
                return null;
            }

            Flipbook? flipbook = Flipbook.Create(tools.WorkspaceFor(request), tools.Outputs, target, ends.Length);
            for (int frame = 0; frame < ends.Length && request.Ok; frame++)
            {
                // The digits are read where they lie, and only the time goes through the console's grammar.
                int start = frame == 0 ? 0 : ends[frame - 1];
                int end = ends[frame] - 1;
                int space = end;
                while (space > start && text![space] != ' ')
                {
                    space--;
                }

                space = space > start ? space : end;
                Request line = new(text!, space, end, request.Pacer);
                ushort[] picture = HexFrame.Parse(line, text!, start, space, target.Count);
                int durationMs = line.Next() || line.Missing("TIME") ? line.AsStep() : 0;
                durationMs = stepMs > 0 ? stepMs : durationMs;
                tools.NoteIfTooFast(request, durationMs);
                if (line.Finish() || request.Fail(UserAnimations.Kind + " " + _name + ", frame " + (frame + 1) + ": " + line.Error))
                {
                    flipbook!.Add(picture, durationMs, request.Pacer);
                }
            }

            if (request.Ok)
            {
                flipbook!.Bind(reverse, mode == Bounce, repeat, request.Pacer);
            }

            return flipbook;
        }
    }
}
