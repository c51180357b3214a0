namespace nanoFramework.Hardware.Esp32
{
    /// <summary>The peripheral signals that a pin can carry.</summary>
    public enum DeviceFunction
    {
        /// <summary>MOSI of SPI bus 1.</summary>
        SPI1_MOSI = 0x10100,

        /// <summary>MISO of SPI bus 1.</summary>
        SPI1_MISO = 0x10101,

        /// <summary>The clock of SPI bus 1.</summary>
        SPI1_CLOCK = 0x10102,

        /// <summary>MOSI of SPI bus 2.</summary>
        SPI2_MOSI = 0x10200,

        /// <summary>MISO of SPI bus 2.</summary>
        SPI2_MISO = 0x10201,

        /// <summary>The clock of SPI bus 2.</summary>
        SPI2_CLOCK = 0x10202,

        /// <summary>SDA of I2C bus 1.</summary>
        I2C1_DATA = 0x20100,

        /// <summary>SCL of I2C bus 1.</summary>
        I2C1_CLOCK = 0x20101,

        /// <summary>SDA of I2C bus 2.</summary>
        I2C2_DATA = 0x20200,

        /// <summary>SCL of I2C bus 2.</summary>
        I2C2_CLOCK = 0x20201,

        /// <summary>TX of COM1.</summary>
        COM1_TX = 0x30100,

        /// <summary>RX of COM1.</summary>
        COM1_RX = 0x30101,

        /// <summary>TX of COM2.</summary>
        COM2_TX = 0x30200,

        /// <summary>RX of COM2.</summary>
        COM2_RX = 0x30201,

        /// <summary>TX of COM3.</summary>
        COM3_TX = 0x30300,

        /// <summary>RX of COM3.</summary>
        COM3_RX = 0x30301,

        /// <summary>PWM channel 1, on timer 0.</summary>
        PWM1 = 0x40100,

        /// <summary>PWM channel 2, on timer 0.</summary>
        PWM2 = 0x40200,

        /// <summary>PWM channel 3, on timer 1.</summary>
        PWM3 = 0x40300,

        /// <summary>PWM channel 4, on timer 1.</summary>
        PWM4 = 0x40400,

        /// <summary>PWM channel 5, on timer 2.</summary>
        PWM5 = 0x40500,

        /// <summary>PWM channel 6, on timer 2.</summary>
        PWM6 = 0x40600,

        /// <summary>PWM channel 7, on timer 3.</summary>
        PWM7 = 0x40700,

        /// <summary>PWM channel 8, on timer 3.</summary>
        PWM8 = 0x40800,

        /// <summary>PWM channel 9, on timer 4.</summary>
        PWM9 = 0x40900,

        /// <summary>PWM channel 10, on timer 4.</summary>
        PWM10 = 0x40A00,

        /// <summary>PWM channel 11, on timer 5.</summary>
        PWM11 = 0x40B00,

        /// <summary>PWM channel 12, on timer 5.</summary>
        PWM12 = 0x40C00,

        /// <summary>PWM channel 13, on timer 6.</summary>
        PWM13 = 0x40D00,

        /// <summary>PWM channel 14, on timer 6.</summary>
        PWM14 = 0x40E00,

        /// <summary>PWM channel 15, on timer 7.</summary>
        PWM15 = 0x40F00,

        /// <summary>PWM channel 16, on timer 7.</summary>
        PWM16 = 0x41000,
    }
}
