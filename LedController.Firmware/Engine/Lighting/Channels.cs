namespace LedController.Engine
{
    /// <summary>One numbering for every output, the same on every board. The gaps keep a run of channels on one kind of chip.</summary>
    public static class Channels
    {
        /// <summary>The most backlight chips of one kind.</summary>
        public const int MaxBacklights = 4;

        public const int ChainEnd = 4096;
        public const int Cat9532 = ChainEnd + 16;
        public const int Cat9532End = Cat9532 + 128;
        public const int Cat4106 = Cat9532End + 1;
        public const int Cat32 = Cat4106 + MaxBacklights + 1;
        public const int Brightness = Cat32 + MaxBacklights + 1;
        public const int End = Brightness + 1;
    }
}
