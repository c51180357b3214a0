using System;
using System.Collections;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Pwm;
using System.Device.Spi;
using LedController.Drivers;
using LedController.Engine;
using LedController.Shell;
using nanoFramework.Hardware.Esp32;

namespace LedController.Firmware
{
    /// <summary>Maps the pins and opens the buses and drivers, in an order that lights nothing.</summary>
    internal sealed class Esp32Wiring
    {
        private const int Bus = 1;

        private readonly GpioController _gpio;
        private readonly Settings _settings;
        private readonly IClock _clock;

        // Disposable things and the numbers of GPIO pins, to let go if a later step fails.
        private readonly ArrayList _opened = new();
        private int _pwmCount;

        public Esp32Wiring(GpioController gpio, Settings settings, IClock clock)
        {
            _gpio = gpio;
            _settings = settings;
            _clock = clock;
        }

        /// <summary>Opens the chips. If that fails, it closes what it had opened.</summary>
        public Devices Open()
        {
            try
            {
                return OpenAll();
            }
            catch (Exception)
            {
                foreach (object opened in _opened)
                {
                    if (opened is IDisposable disposable)
                    {
                        disposable.Dispose();
                    }
                    else
                    {
                        _gpio.ClosePin((int)opened);
                    }
                }

                throw;
            }
        }

        private Devices OpenAll()
        {
            Devices devices = new() { Cat9532Reset = OpenOutput(Key.Cat9532Reset), Cat9532s = OpenCat9532s() };

            // LATCH is low before opening SPI sends its dummy clocks.
            IOutputPin? latch = OpenOutput(Key.Cat4016Latch);
            ISpiOutput? spi = latch == null ? null : OpenSpi();
            GpioInput? fault = IsWired(Key.Cat4106Fault) ? new GpioInput(OpenPin(Key.Cat4106Fault, PinMode.InputPullUp)) : null;
            string dimming = _settings.Text(Key.Cat32Dimming);
            IOutputPin? shutdown = dimming == "shdn" ? null : OpenOutput(Key.Cat32Shdn);
            IOutputPin? step = dimming == "logic" ? OpenOutput(Key.Cat32Control) : null;

            // All channels must exist before a driver starts the first, and drivers are made in the order of their channels.
            IPwmOutput? blank = OpenPwm(Key.Cat4016Blank, Key.Cat4016Frequency, 1.0);
            IPwmOutput? enable = OpenPwm(Key.Cat4106Enable, Key.Cat4106Frequency, 0.0);
            IPwmOutput? dimmer = step != null ? null
                : OpenPwm(shutdown == null ? Key.Cat32Shdn : Key.Cat32Control, Key.Cat32Frequency, 0.0);

            devices.Cat4016 = spi == null ? null : new Cat4016(spi, latch!, blank, _settings[Key.Cat4016Chips], _clock);
            ArrayList backlights = new();
            if (enable != null)
            {
                backlights.Add(new Backlight(Channels.Cat4106, new Cat4106(enable, fault, _clock)));
            }

            Cat32? cat32 = !IsWired(Key.Cat32Shdn) ? null : dimming switch
            {
                "shdn" => Cat32.WithShutdownPwm(dimmer!),
                "rset" => Cat32.WithRsetPwm(shutdown!, dimmer!),
                "dc" => Cat32.WithFilteredPwm(shutdown!, dimmer!, _settings[Key.Cat32Minimum]),
                _ => Cat32.WithLogicStep(shutdown!, step!, _settings[Key.Cat32Minimum]),
            };
            if (cat32 != null)
            {
                backlights.Add(new Backlight(Channels.Cat32, cat32));
            }

            devices.Backlights = (Backlight[])backlights.ToArray(typeof(Backlight));
            return devices;
        }

        private bool IsWired(Key pin) => _settings[pin] != Settings.None && _settings.IsUsed(pin);

        private GpioPin OpenPin(Key key, PinMode mode)
        {
            GpioPin pin = _gpio.OpenPin(_settings[key], mode);
            _opened.Add(_settings[key]);
            return pin;
        }

        private GpioOutput? OpenOutput(Key key) => IsWired(key) ? new GpioOutput(OpenPin(key, PinMode.Output)) : null;

        private SpiDeviceOutput OpenSpi()
        {
            // The runtime insists on a MISO pin, though nothing is read.
            Configuration.SetPinFunction(_settings[Key.Cat4016Sin], DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(_settings[Key.Cat4016Miso], DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(_settings[Key.Cat4016Clk], DeviceFunction.SPI1_CLOCK);
            SpiDevice device = SpiDevice.Create(Cat4016.CreateSpiSettings(Bus, _settings[Key.Cat4016Clock]));
            _opened.Add(device);
            return new SpiDeviceOutput(device);
        }

        private Cat9532[] OpenCat9532s()
        {
            Cat9532[] chips = new Cat9532[_settings.CountOf(Key.Cat9532Addresses)];
            if (chips.Length > 0)
            {
                Configuration.SetPinFunction(_settings[Key.Cat9532Sda], DeviceFunction.I2C1_DATA);
                Configuration.SetPinFunction(_settings[Key.Cat9532Scl], DeviceFunction.I2C1_CLOCK);
            }

            for (int i = 0; i < chips.Length; i++)
            {
                I2cDevice device = I2cDevice.Create(new I2cConnectionSettings(Bus, _settings.At(Key.Cat9532Addresses, i), I2cBusSpeed.FastMode));
                _opened.Add(device);
                chips[i] = new Cat9532(new I2cDeviceTarget(device), _clock);
            }

            return chips;
        }

        private PwmChannelOutput? OpenPwm(Key pin, Key frequency, double darkDuty)
        {
            if (!IsWired(pin))
            {
                return null;
            }

            // These have a timer each. PWM1's must run first: until its start, every channel is on that timer, and waits for it.
            int index = _pwmCount++;
            Configuration.SetPinFunction(_settings[pin], index == 0 ? DeviceFunction.PWM1 : index == 1 ? DeviceFunction.PWM3 : DeviceFunction.PWM5);
            PwmChannelOutput output = new(
                PwmChannel.CreateFromPin(_settings[pin], _settings[frequency], darkDuty)!,
                new ChipPins(_settings).IsClassic ? PwmChannelOutput.ClassicResolutionBits : PwmChannelOutput.DefaultResolutionBits);
            _opened.Add(output);
            return output;
        }
    }
}
