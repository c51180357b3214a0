using LedController.Checks;
using LedController.PcTests.Checks;

namespace LedController.PcTests.Firmware;

/// <summary>A steady frame must take nothing from the heap, or the collector's pauses show as stutter.</summary>
public sealed class FramePathTests
{
    // Type.Method, with every overload and implementation.
    private static readonly string[] Roots =
    [
        "Cat4016.Send",
        "Cat4016.Flush",
        "Cat4016.Invalidate",
        "Cat4016.set_Brightness",
        "IDimmer.set_Level",
        "IDimmer.get_ActualLevel",
        "IDimmer.Flush",
        "Cat9532.SetLevels",
        "Cat9532.get_NeedsFlush",
        "Cat9532.TryFlush",
    ];

    // Methods that the roots reach and that may allocate, each with its reason.
    private static readonly Dictionary<string, string> Exemptions = new()
    {
        ["I2cDeviceTarget.Write"] = "I2cDevice takes only spans and returns a struct; a CAT9532 is written only when it changes",
    };

    [Fact]
    public void AllocatesNothing()
    {
        using AssemblySet set = DeviceBuild.Open();
        DeviceBuild.AssertNone(new AllocationGuard(set.ShippedModules()).Check(Roots, Exemptions));
    }
}
