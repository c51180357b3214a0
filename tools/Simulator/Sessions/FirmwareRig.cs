using VirtualEsp32;

namespace LedController.Simulator.Sessions;

/// <summary>
/// The firmware on a breadboard, in a process that may hold several. They share its static fields, so they take turns,
/// and each brings its own values.
/// </summary>
internal sealed class FirmwareRig : Rig
{
    private static readonly Lock Turn = new();
    private static readonly object?[] PowerOnValues = Save();

    private object?[] _values = PowerOnValues;

    public FirmwareRig(Board board)
        : base(new Breadboard(key => board[key]), Boot) => Breadboard.Machine.BoardText = string.Intern(board.Text);

    /// <summary>Gets the size of the firmware's live objects between steps.</summary>
    public int HeapBytes
    {
        get
        {
            lock (Turn)
            {
                Restore(_values);
                return MeasureHeap();
            }
        }
    }

    public override int MeasureHeap() => HeapModel.Measure(FirmwareImage.Roots.Select(field => field.GetValue(null)));

    protected override void Step()
    {
        lock (Turn)
        {
            Restore(_values);
            base.Step();
            _values = Save();
        }
    }

    private static void Boot()
    {
        Restore(PowerOnValues);
        FirmwareImage.Start();
    }

    private static object?[] Save() => Array.ConvertAll(FirmwareImage.Variables, field => field.GetValue(null));

    private static void Restore(object?[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            FirmwareImage.Variables[i].SetValue(null, values[i]);
        }
    }
}
