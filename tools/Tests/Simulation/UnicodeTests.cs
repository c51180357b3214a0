using System.Text;
using System.Xml.Linq;
using LedController.Simulator.Live;

namespace LedController.PcTests.Simulation;

public sealed class UnicodeTests
{
    private const string Sample = "é€😀";

    [Fact]
    public void TheLiveViewJoinsACharacterThatArrivesByteByByte()
    {
        SerialText decoder = new();
        Assert.Equal(Sample, string.Concat(Encoding.UTF8.GetBytes(Sample).Select(value => decoder.Decode([value]))));
    }

    [Fact]
    public void TypedKeysAreSentAsUtf8()
    {
        List<byte> sent = [];
        Keyboard keyboard = new(sent.AddRange, directive => Assert.Fail(directive));
        foreach (char key in Sample)
        {
            keyboard.Press(new ConsoleKeyInfo(key, ConsoleKey.None, shift: false, alt: false, control: false));
        }

        Assert.Equal("C3A9E282ACF09F9880", Convert.ToHexString([.. sent]));
    }

    [Fact]
    public void ACaptionKeepsEveryCharacter()
    {
        using ScratchFolder folder = new();
        SimulatorRun.Of($"stop # {Sample}\n@wait 100ms", "--record", folder["run.svg"]).Succeeded();
        Assert.Contains($"> stop # {Sample}", XDocument.Load(folder["run.svg"]).Root!.Elements().Select(element => element.Value));
    }
}
