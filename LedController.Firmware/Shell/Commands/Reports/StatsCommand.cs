using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class StatsCommand : Command
    {
        private readonly Scheduler _scheduler;
        private readonly IClock _clock;
        private readonly IHeapMeter _meter;
        private readonly SerialReader _reader;
        private readonly StreamInput _stream;
        private readonly SerialWriter _writer;

        public StatsCommand(Scheduler scheduler, IClock clock, IHeapMeter meter, SerialReader reader, StreamInput stream, SerialWriter writer)
        {
            _scheduler = scheduler;
            _clock = clock;
            _meter = meter;
            _reader = reader;
            _stream = stream;
            _writer = writer;
        }

        public override string Forms => "stats [reset]";

        public override string Summary => "show frame timing, free heap and stream counts";

        public override string Example => "stats reset";

        public override string Details => "late counts skipped frames, worst is the longest frame, and load is the share of the time not asleep";

        public override void Run(Request request)
        {
            bool resets = request.HasWord && request.Choice("reset", "reset") == 0;
            if (request.Finish() && resets)
            {
                Reset();
            }
            else if (request.Ok)
            {
                Write();
            }
        }

        private void Reset()
        {
            _scheduler.ResetStatistics();
            _reader.Overflows = 0;
            if (_stream.Receiver?.Feed is StreamFeed feed)
            {
                feed.Reader.Overflows = 0;
                feed.Decoder.Frames = feed.Decoder.Skipped = feed.Decoder.Dropped = 0;
            }
        }

        private void Write()
        {
            // Read before any of the reply's own work.
            int loadPercent = _scheduler.LoadPercent;
            long frames = _scheduler.Frames;
            long late = _scheduler.LateFrames;
            StreamFeed? feed = _stream.Receiver?.Feed;
            string stream = feed == null ? "off" : feed.Decoder.Frames + " frames, " + feed.Decoder.Dropped + " dropped";
            bool hasFrames = feed != null && feed.Decoder.Frames > 0;
            long skipped = feed == null ? 0 : feed.Decoder.Skipped;
            int streamOverflows = feed == null || feed.Reader == _reader ? 0 : feed.Reader.Overflows;
            _writer.WriteLine("uptime " + (_clock.NowMicroseconds / 1_000_000) + " s");
            _writer.WriteLine("frames " + frames);
            _writer.WriteLine("late " + late);
            _writer.WriteLine("worst " + _scheduler.WorstFrameUs + " us");
            _writer.WriteLine("heap " + _meter.MeasureFreeHeap() + " bytes free");
            _writer.WriteLine("overflows " + (_reader.Overflows + streamOverflows));
            _writer.WriteLine("stream " + stream);
            _writer.WriteLine("load " + loadPercent + "%");
            if (hasFrames)
            {
                _writer.WriteLine("skipped " + skipped + " of the stream's frames for newer ones");
            }
        }
    }
}
