namespace VirtualEsp32
{
    /// <summary>Takes bytes that have reached the terminal.</summary>
    public delegate void BytesHandler(byte[] bytes);

    /// <summary>Takes a line of text without its line end.</summary>
    public delegate void LineHandler(string line);

    /// <summary>Tells whether a wait is over.</summary>
    public delegate bool Condition();

    /// <summary>Does something on the breadboard.</summary>
    public delegate void BreadboardAction();
}
