namespace LedController.Device;

/// <summary>A failure that the user can act on. Its message is all that is printed.</summary>
internal sealed class ToolException(string message) : Exception(message);
