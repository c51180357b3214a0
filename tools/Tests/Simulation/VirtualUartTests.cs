using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace LedController.PcTests.Simulation;

// At 100,000 baud a byte takes 100 µs.
public sealed class VirtualUartTests : MachineTest
{
    [Fact]
    public void BytesAppearAfterAFullFifoOrAnIdleLine()
    {
        using SerialPort port = Open(1024);
        long startNs = Machine.NowNs;
        Machine.Uart.Type(new byte[130]);
        int ReadableAt(int microseconds)
        {
            Machine.Coast(startNs + (microseconds * 1000L));
            return port.BytesToRead;
        }

        Assert.Equal([0, 120, 120, 130], [ReadableAt(11_900), ReadableAt(12_000), ReadableAt(13_900), ReadableAt(14_000)]);
    }

    [Fact]
    public void AFullRingDropsTheNewestBytesSilently()
    {
        using SerialPort port = Open(200);
        Machine.Uart.Type([.. Enumerable.Range(0, 250).Select(value => (byte)value)]);
        Machine.Sleep(50);
        byte[] read = new byte[port.BytesToRead];
        port.Read(read, 0, read.Length);
        Assert.Equal(Enumerable.Range(0, 200).Select(value => (byte)value), read);
        Assert.Equal(50, Machine.Uart.DroppedBytes);
        Assert.Empty(Machine.Traps);
    }

    [Theory]
    [InlineData(128, 0)]
    [InlineData(129, 10)]
    [InlineData(250, 20)]
    public void AWriteWaitsOnlyBeyondTheFifo(int count, int expectedMs)
    {
        SerialPort port = Open(256);
        port.Write(new byte[count], 0, count);
        Assert.Equal(expectedMs, Machine.NowNs / 1_000_000);
        Machine.Coast(Machine.Uart.OutputDoneNs - 1);
        Assert.Equal(count - 1, Machine.Uart.TakeOutput()!.Length);
    }

    [Fact]
    public void ReadingMoreThanThereIsIsATrap()
    {
        using SerialPort port = Open(256);
        Assert.Throws<TimeoutException>(() => port.Read(new byte[1], 0, 1));
        AssertTrap("more than BytesToRead");
    }

    [Fact]
    public void WhatArrivesBeforeOpenIsLost()
    {
        Machine.Uart.Type(new byte[10]);
        Machine.Sleep(10);
        using SerialPort port = Open(256);
        Machine.Sleep(10);
        Assert.Equal(0, port.BytesToRead);
    }

    [Fact]
    public void RefusesTheDebuggersPortAndUnmappedPins()
    {
        Assert.Throws<ArgumentException>(new SerialPort("COM1").Open);
        Assert.ThrowsAny<Exception>(new SerialPort("COM2").Open);
    }

    private static SerialPort Open(int bufferBytes)
    {
        Map((33, DeviceFunction.COM2_TX), (4, DeviceFunction.COM2_RX));
        SerialPort port = new("COM2", 100_000) { ReadBufferSize = bufferBytes };
        port.Open();
        return port;
    }
}
