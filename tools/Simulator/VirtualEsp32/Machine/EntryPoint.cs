namespace VirtualEsp32
{
    /// <summary>The firmware's <c>Main</c>.</summary>
    public delegate void EntryPoint();
}
