using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>The opened console and chips. A chip that the board lacks is null.</summary>
    public sealed class Devices
    {
        public Devices(ISerialLink link)
        {
            Link = link;
        }

        public ISerialLink Link { get; }

        public Cat4016? Cat4016 { get; set; }

        /// <summary>Gets a value indicating whether BLANK is wired, so that the chain can be dimmed.</summary>
        public bool HasBlank => Cat4016 != null && Cat4016.HasBlank;

        public Cat9532[] Cat9532s { get; set; } = new Cat9532[0];

        public IOutputPin? Cat9532Reset { get; set; }

        public Cat4106? Cat4106 { get; set; }

        public Cat32? Cat32 { get; set; }
    }
}
