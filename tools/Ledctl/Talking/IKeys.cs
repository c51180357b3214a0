namespace LedController.Ledctl.Talking;

/// <summary>The user's keyboard.</summary>
internal interface IKeys
{
    /// <summary>Gives the next key that has been pressed, or null at once if there is none.</summary>
    ConsoleKeyInfo? Read();
}
