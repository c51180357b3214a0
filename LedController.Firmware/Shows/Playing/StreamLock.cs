using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>What commands and buttons may do while a stream has set the show aside.</summary>
    public static class StreamLock
    {
        /// <summary>Returns whether the show has the outputs, or fails and says how to get them back.</summary>
        public static bool CheckFree(Outcome outcome, Stage stage)
        {
            if (stage.IsSuspended)
            {
                outcome.Fail("a stream has the outputs; stop its sender, or use config stream.protocol off");
            }

            return !stage.IsSuspended;
        }

        /// <summary>Returns whether cues may be applied. A stream has no channel for the chain's brightness, so that can still be set.</summary>
        internal static bool Admits(Outcome outcome, Cue cues, Stage stage)
        {
            Cue? cue = cues;
            while (cue != null && cue is not Animation && cue.Owned.CountWithin(0, Channels.Brightness) == 0)
            {
                cue = cue.NextCue;
            }

            return cue == null || CheckFree(outcome, stage);
        }
    }
}
