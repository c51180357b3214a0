using LedController.Shell;
using LedController.Shows;

namespace LedController.Startup
{
    /// <summary>The command table: a row for each command, in the order in which help lists them.</summary>
    internal sealed partial class Parts
    {
        private Unsaved Unsaved => new(_settings, _zones, _animations, _heap);

        private SceneUses SceneUses => new(_scenes, _animations, _effects.Rows, _targets, _outputs, _show, _settings.Current);

        private SceneWriter SceneWriter => new(_stage, _outputs, Scheduler, _show, _scenes, _heap);

        private Entry? MakeCommand(int index) => index switch
        {
            0 => new SetCommand(_targets, _cues),
            1 => new GetCommand(_targets, _outputs, _stage, Wires, Scheduler, _writer),
            2 => new FadeCommand(_targets, _cues),
            3 => new BlinkCommand(_targets, _cues, _tools),
            4 => new FrameCommand(_targets, _cues, _zones),
            5 => new PlayCommand(_targets, _effects),
            6 => new StopCommand(_targets, _cues, _stage, _outputs, _show),
            7 => new TextCommand(_targets, _cues, _stage, _settings.Current, _tools),
            8 => new DigitsCommand(_targets, _cues, _settings.Current),
            9 => new AnimCommand(_animations, _scenes, SceneUses, _effects.Rows, _heap, _writer),
            10 => new ZoneCommand(_zones, _targets, _outputs, _settings, _heap, _writer),
            11 => new SceneCommand(_scenes, new SceneKeeper(_scenes, SceneWriter, SceneUses, _animations, _zones), _cues, _heap, _settings, _start, _writer),
            12 => new PlaylistCommand(_playlists, _scenes, _effects, _targets, _outputs, _heap),
            13 => new DemoCommand(_playlists, _outputs, _settings.Current, _heap),
            14 => new ConfigCommand(_settings, _outputs, _heap, _writer),
            15 => new SaveCommand(Unsaved, SceneUses, SceneWriter, _zones, _settings, _start),
            16 => new RebootCommand(Unsaved, SceneWriter, _start.Crashes, _terminal),
            17 => new StatusCommand(new ChipReport(_outputs, Wires, Scheduler, _writer), new ShowReport(_stage, _outputs, _show, Scheduler, _writer), Unsaved, _settings, _start, Scheduler, _writer),
            18 => new StatsCommand(Scheduler, _platform.Clock, _platform, _reader, _stream, _writer),
            19 => new DiagCommand(_targets, _outputs, Scheduler, _writer),
            20 => new SelfTestCommand(new SelfTest(_stage, _outputs, Wires, Scheduler, _platform.Clock, _settings, _reader, _writer)),
            21 => new BenchCommand(_platform.Clock, _heap, _writer),
            22 => new CalcCommand(_writer),
            23 => new RegCommand(_targets, _outputs, Wires, _settings.Wiring, _writer),
            24 => new GpioCommand(_targets, _zones, _outputs, Wires, _settings, _writer),
            25 => new ButtonCommand(_targets, _zones, _outputs, Wires, _settings, _scenes, _heap, Scheduler, _writer),
            26 => new EchoCommand(_line),
            27 => new VersionCommand(_settings.Current, _writer),
            28 => new HelpCommand(_commands, _effects, _settings.Current, _writer),
            _ => null,
        };
    }
}
