using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>The opened chips. A chip that the board lacks is null, or not in its list.</summary>
    public sealed class Devices
    {
        public Cat4016? Cat4016 { get; set; }

        /// <summary>Gets a value indicating whether BLANK is wired, so that the chain can be dimmed.</summary>
        public bool HasBlank => Cat4016 != null && Cat4016.HasBlank;

        public Cat9532[] Cat9532s { get; set; } = new Cat9532[0];

        public IOutputPin? Cat9532Reset { get; set; }

        /// <summary>Gets or sets the stream's own UART, if it has one.</summary>
        public ISerialLink? StreamLink { get; set; }

        /// <summary>Gets or sets the backlights, in the order of their channels.</summary>
        public Backlight[] Backlights { get; set; } = new Backlight[0];
    }
}
