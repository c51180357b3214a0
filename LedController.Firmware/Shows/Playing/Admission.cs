using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Decides whether the stage and the heap have room for some cues.</summary>
    internal static class Admission
    {
        private const int CueBytes = 480;
        private const int HoleBytes = 100;

        /// <summary>Returns whether the cues fit, or fails and says why not. They take the channels <paramref name="taken"/> for good.</summary>
        public static bool Check(Outcome outcome, Cue cues, LedSet taken, Playlist? playlist, Stage stage, HeapGuard heap)
        {
            if (stage.First == null && playlist == null && cues.NextCue == null && cues is not Animation)
            {
                return true;
            }

            if (stage.IsSuspended && !StreamLock.Admits(outcome, cues, stage))
            {
                return false;
            }

            int bytes = 0;
            int count = stage.Count;
            for (Cue? cue = cues; cue != null; cue = cue.NextCue)
            {
                if (cue is Animation animation)
                {
                    bytes += CueBytes + ((Recipe)animation.Recipe!).Bytes + (20 * (animation.Target.Order ?? cue.Owned.Bounds).Length);
                    count++;
                }
            }

            // Each hole cut into something that plays stays in the heap too. Turning all of it off cuts none, so that always works.
            int first = taken.Count == 0 ? 0 : taken.Bounds[0];
            int end = taken.Count == 0 ? 0 : taken.Bounds[taken.Bounds.Length - 1];
            for (Animation? animation = stage.FirstNear(first, end); animation != null; animation = animation.Next)
            {
                int[] bounds = animation.Owned.Bounds;
                if (bounds.Length > 0 && bounds[0] < end && bounds[bounds.Length - 1] > first)
                {
                    LedSet left = animation.Owned.Except(taken);
                    count -= left.Count == 0 && !stage.HasAlerts ? 1 : 0;
                    bytes += CountHoleBytes(outcome, animation.Owned, left);
                }
            }

            bytes += playlist == null ? 0 : CountHoleBytes(outcome, playlist.Scope, playlist.Scope.Except(taken));
            if (count > Stage.MaxAnimations && stage.CountAfter(cues) > Stage.MaxAnimations)
            {
                outcome.Fail(Stage.MaxAnimations + " animations can run at once; stop one first");
            }

            return outcome.Ok && (bytes == 0 || heap.Claim(outcome, bytes, "this command"));
        }

        private static int CountHoleBytes(Outcome outcome, LedSet owned, LedSet left)
        {
            // A line of text can start with more runs than a scene could list as what is left of it.
            if (left.Count < owned.Count && left.Bounds.Length > 2 * LedSet.MaxRuns)
            {
                outcome.Fail("that would cut an animation into more than " + LedSet.MaxRuns + " separate ranges; stop it first");
            }

            return left.Bounds.Length <= owned.Bounds.Length ? 0 : HoleBytes * (left.Runs - owned.Runs);
        }
    }
}
