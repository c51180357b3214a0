using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;

namespace LedController.PcTests.Simulation;

public sealed class VirtualBusTests : MachineTest
{
    [Fact]
    public void AnOutputOpensWithABlipAndEndsLow()
    {
        GpioPin pin = new GpioController().OpenPin(19, PinMode.Output);
        pin.Toggle();
        Assert.Equal(["gpio 19 1", "gpio 19 0", "gpio 19 1"], Wires);
        Assert.False((bool)pin.Read());
        pin.Dispose();
        Assert.Throws<ObjectDisposedException>(pin.Toggle);
    }

    [Fact]
    public void InputOnlyPinsHaveNoDriverAndNoPullUp()
    {
        GpioController gpio = new();
        Assert.True((bool)gpio.OpenPin(32, PinMode.InputPullUp).Read());
        Assert.False((bool)gpio.OpenPin(34, PinMode.InputPullUp).Read());
        Assert.Throws<ArgumentException>(() => gpio.OpenPin(35, PinMode.Output));
        Assert.Throws<ArgumentException>(() => Map((36, DeviceFunction.SPI1_CLOCK)));
    }

    [Theory]
    [InlineData("esp32", 6)]
    [InlineData("esp32-psram", 16)]
    [InlineData("esp32s3", 32)]
    [InlineData("esp32s3-octal", 37)]
    [InlineData("esp32c3", 12)]
    public void TakingAMemoryPinIsATrap(string chip, int pin)
    {
        Use(chip);
        new GpioController().OpenPin(pin);
        AssertTrap("flash or PSRAM");
    }

    [Fact]
    public void OpeningAPinTwiceThrowsAndIsATrap()
    {
        new GpioController().OpenPin(19);
        Assert.Throws<InvalidOperationException>(() => new GpioController().OpenPin(19));
        AssertTrap("finaliser");
    }

    [Fact]
    public void I2cReservesNothing()
    {
        I2cDevice.Create(new I2cConnectionSettings(1, 0x60));
        new GpioController().OpenPin(19);
        AssertTrap("pin clash: GPIO takes GPIO 19 from I2C1 SCL");
    }

    [Fact]
    public void TheDefaultPinsOfSpiAndI2cOverlap()
    {
        SpiDevice.Create(new SpiConnectionSettings(1));
        Assert.ThrowsAny<Exception>(() => I2cDevice.Create(new I2cConnectionSettings(1, 0x60)));
    }

    [Fact]
    public void SpiNeedsAMisoPin()
    {
        Use("esp32s3");
        Map((11, DeviceFunction.SPI1_MOSI), (12, DeviceFunction.SPI1_CLOCK));
        Assert.ThrowsAny<Exception>(() => SpiDevice.Create(new SpiConnectionSettings(1)));
    }

    [Theory]
    [InlineData(DataFlow.MsbFirst, "spi 01 C0")]
    [InlineData(DataFlow.LsbFirst, "spi 80 03")]
    public void SpiOpensWithZerosAndSendsTheLowByteFirst(DataFlow flow, string expected)
    {
        SpiDevice device = SpiDevice.Create(new SpiConnectionSettings(1) { ClockFrequency = 1_000_000, DataFlow = flow });
        device.Write(new ushort[] { 0xC001 });
        Assert.Equal(["spi 00 00 00 00", expected], Wires);
        Assert.Equal(16, (Machine.NowNs / 1000) - Trace[1].TimeUs);
    }

    [Theory]
    [InlineData(23_000_000, 400)]
    [InlineData(25_000_000, 300)]
    public void SpiRunsAtTheNearestDivisionOf80Megahertz(int askedHz, int thousandBytesUs)
    {
        SpiDevice.Create(new SpiConnectionSettings(1) { ClockFrequency = askedHz }).Write(new ushort[500]);
        Assert.Equal(thousandBytesUs, (Machine.NowNs / 1000) - Trace[1].TimeUs);
    }

    [Fact]
    public void ASecondSpiDeviceInheritsTheClock()
    {
        SpiDevice.Create(new SpiConnectionSettings(1));
        SpiDevice.Create(new SpiConnectionSettings(1) { ClockFrequency = 1_000_000 });
        AssertTrap("the first one's clock");
    }

    [Fact]
    public void I2cFailuresAreStatuses()
    {
        I2cDevice device = I2cDevice.Create(new I2cConnectionSettings(1, 0x60));
        byte[] read = [7];
        Assert.Equal(I2cTransferStatus.SlaveAddressNotAcknowledged, device.WriteRead(new byte[] { 0x10 }, read).Status);
        Assert.Equal(7, read[0]);
        Assert.Equal(I2cTransferStatus.FullTransfer, device.Write(Array.Empty<byte>()).Status);

        Machine.I2c.IsStuck = true;
        Assert.Equal(I2cTransferStatus.ClockStretchTimeout, device.WriteByte(6).Status);
        Assert.Equal(1000, Machine.NowNs / 1_000_000);
        Assert.Equal(["i2c 60 w 10 nack", "i2c 60 w 06 timeout"], Wires);
    }
}
