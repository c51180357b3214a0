namespace LedController.Shell
{
    /// <summary>The editing keys: control characters as they arrive, and codes above every character for escape sequences.</summary>
    internal static class Keys
    {
        public const int None = -1;
        public const int Home = 0x01;
        public const int Interrupt = 0x03;
        public const int End = 0x05;
        public const int Backspace = 0x08;
        public const int Tab = 0x09;
        public const int LineFeed = 0x0A;
        public const int Return = 0x0D;
        public const int KillLine = 0x15;
        public const int Escape = 0x1B;
        public const int Rubout = 0x7F;
        public const int Up = 0x10000;
        public const int Down = 0x10001;
        public const int Right = 0x10002;
        public const int Left = 0x10003;
        public const int Delete = 0x10004;
    }
}
