using LedController.Simulator.Heap;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Simulation;

// The sizes are differences of GC.Run on a 32-bit nanoCLR, which has the ESP32's 12-byte blocks.
public sealed class HeapModelTests
{
    [Fact]
    public void SizesAreInBlocks()
    {
        Assert.Equal(24, HeapModel.Measure([new byte[4]]));
        Assert.Equal(36, HeapModel.Measure([new byte[5]]));
        Assert.Equal(540, HeapModel.Measure([new ushort[256]]));
        Assert.Equal(48, HeapModel.Measure([new object[2]]));
        Assert.Equal(12, HeapModel.Measure(["a literal stays in flash", 7, null]));
        Assert.Equal(36, HeapModel.Measure([new string('x', 12)]));
        Assert.Equal(120, HeapModel.Measure([new System.Collections.ArrayList()]));
    }

    [Fact]
    public void ACycleIsCountedOnce()
    {
        Node first = new() { Next = new Node() };
        first.Next.Next = first;
        Assert.Equal(2 * 36, HeapModel.Measure([first, first.Next]));
    }

    [Fact]
    public void TheFirmwaresHeapFollowsItsOwnSessionAlone()
    {
        using Session busy = new("config cat4016.chips 64");
        using Session idle = new("config cat4016.chips 64");
        int before = idle.HeapBytes;
        busy.Run("text \"a marquee that needs a good deal of room\"");
        Assert.Equal(before, idle.HeapBytes);
        Assert.InRange(busy.HeapBytes, before + 100, 90 * 1024);
    }

    private sealed class Node
    {
        public Node? Next { get; set; }

        public long Value { get; set; }
    }
}
