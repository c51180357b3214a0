using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The parts of the running firmware, as its commands see them.</summary>
    internal sealed class Context
    {
        public Context(IPlatform platform, Startup startup, SerialWriter writer)
        {
            Platform = platform;
            Clock = platform.Clock;
            Startup = startup;
            Store = startup.Store;
            Writer = writer;
            Settings = new Settings(startup.Wiring);
            Heap = new HeapGuard(platform);
            Outputs = new Outputs(startup.Devices, Clock);
            Stage = new Stage(Outputs);
            Library = new Library(this);
            Show = new Show(this);
            Stream = new StreamInput(this);
            Terminal = new Terminal(this, startup.Devices.Link);
            Scheduler = new Scheduler(Stage, Clock, startup.Devices.Link, Settings);
        }

        public IPlatform Platform { get; }

        public ITickClock Clock { get; }

        public Startup Startup { get; }

        public Store Store { get; }

        public SerialWriter Writer { get; }

        /// <summary>Gets the settings as edited. The hardware was opened with <see cref="Startup.Wiring"/>.</summary>
        public Settings Settings { get; private set; }

        public bool AreSettingsUnsaved { get; set; }

        public HeapGuard Heap { get; }

        public Outputs Outputs { get; }

        public Stage Stage { get; }

        public Scheduler Scheduler { get; }

        public Zones Zones { get; } = new();

        public Library Library { get; }

        public Show Show { get; }

        public StreamInput Stream { get; }

        public Terminal Terminal { get; }

        public CommandTable Commands { get; } = new();

        /// <summary>Gets or sets a value indicating whether the board restarts once the present reply is out.</summary>
        public bool IsRestarting { get; set; }

        public void Reply(string line) => Writer.WriteLine(line);

        /// <summary>Takes over checked settings, and puts into effect all that are not wiring.</summary>
        public void Adopt(Settings settings)
        {
            Settings = settings;
            if (Outputs.Devices.Cat4106 != null)
            {
                Outputs.Devices.Cat4106.MinimumPulseNanoseconds = settings[Key.Cat4106MinPulse];
            }

            foreach (int channel in Outputs.IoPins.Except(settings.IoPins).ToArray())
            {
                Outputs.SetPinMode(channel, Drivers.Cat9532PinMode.Led);
            }

            LedSet declared = settings.IoPins.Intersect(Outputs.Usable);
            Show.Withdraw(declared);
            foreach (int channel in declared.ToArray())
            {
                Outputs.SetPinMode(channel, Drivers.Cat9532PinMode.Input);
            }

            Stream.Configure(settings);
            Scheduler.Configure(settings);
        }
    }
}
