namespace LedController.Emulators
{
    /// <summary>Told that something has just changed.</summary>
    public delegate void ChangeHandler();
}
