namespace LedController.Device.Building;

/// <summary>Where the firmware reads commands.</summary>
internal enum ConsolePlace
{
    /// <summary>On two GPIOs, wired to a USB-UART adapter.</summary>
    Adapter,

    /// <summary>On UART0, which the board's own socket carries, in the debugger's place.</summary>
    Usb,
}
