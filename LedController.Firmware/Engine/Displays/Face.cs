namespace LedController.Engine
{
    /// <summary>The fonts.</summary>
    public enum Face
    {
        Fixed,
        Narrow,
        Small,
    }
}
