using System;
using System.Device.Gpio;

namespace LedController.Drivers
{
    /// <summary>A <see cref="GpioPin"/> as an input. Each read allocates inside the GPIO library.</summary>
    public sealed class GpioInput : IInputPin
    {
        private readonly GpioPin _pin;

        /// <summary>Initializes a new instance of the <see cref="GpioInput"/> class.</summary>
        /// <param name="pin">A pin opened as an input. It is disposed with this object.</param>
        public GpioInput(GpioPin pin)
        {
            _pin = pin ?? throw Errors.Null(nameof(pin));
            if (pin.GetPinMode() >= PinMode.Output)
            {
                throw new ArgumentException("The pin is an output; open it with PinMode.InputPullUp or PinMode.Input.", nameof(pin));
            }
        }

        /// <inheritdoc/>
        public bool Read() => (bool)_pin.Read();

        /// <inheritdoc/>
        public void Dispose() => _pin.Dispose();
    }
}
