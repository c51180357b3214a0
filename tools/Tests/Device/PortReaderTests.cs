using System.IO.Pipes;
using LedController.Device.Running;

namespace LedController.PcTests.Device;

public sealed class PortReaderTests
{
    [Fact]
    public void BytesThatComeAfterAWaitHasEndedAreNotLost()
    {
        using AnonymousPipeServerStream board = new(PipeDirection.Out);
        using AnonymousPipeClientStream port = new(PipeDirection.In, board.ClientSafePipeHandle);
        PortReader reader = new(port, "COM3");

        for (byte next = 0; next < 20; next++)
        {
            Assert.Empty(reader.Read(TimeSpan.Zero));
            board.Write([next]);
            Assert.Equal([next], reader.Read(TimeSpan.FromSeconds(60)));
        }
    }
}
