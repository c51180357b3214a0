namespace LedController.Shell
{
    /// <summary>Finds frames in a protocol's bytes. It allocates nothing.</summary>
    internal abstract class StreamDecoder
    {
        protected StreamDecoder(StreamFrame frame)
        {
            Frame = frame;
        }

        public StreamFrame Frame { get; }

        public abstract void Feed(byte[] bytes, int start, int end);

        /// <summary>Is told, once a tick, that no byte has come for <paramref name="quietUs"/> longer than the UART can hold one back.</summary>
        public abstract void Wait(long quietUs);

        /// <summary>Gives up the frame under way, and looks for the next.</summary>
        public abstract void Abandon();

        /// <summary>Forgets what earlier frames have taught about this stream.</summary>
        public abstract void Reset();
    }
}
