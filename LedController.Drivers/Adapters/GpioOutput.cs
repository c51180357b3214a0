using System;
using System.Device.Gpio;

namespace LedController.Drivers
{
    /// <summary>A <see cref="GpioPin"/> as an output that never allocates. Nothing else may write the pin.</summary>
    public sealed class GpioOutput : IOutputPin
    {
        private readonly GpioPin _pin;
        private bool _high;

        /// <summary>Initializes a new instance of the <see cref="GpioOutput"/> class and drives the pin low.</summary>
        /// <param name="pin">A pin opened as an output. It is disposed with this object, and then floats.</param>
        public GpioOutput(GpioPin pin)
        {
            _pin = pin ?? throw Errors.Null(nameof(pin));
            if (pin.GetPinMode() < PinMode.Output)
            {
                throw new ArgumentException("The pin is an input; open it with PinMode.Output.", nameof(pin));
            }

            pin.Write(PinValue.Low);
        }

        /// <inheritdoc/>
        public void Write(bool high)
        {
            // GpioPin.Write allocates for its PinValue; Toggle does not.
            if (high != _high)
            {
                _pin.Toggle();
                _high = high;
            }
        }

        /// <inheritdoc/>
        public void Pulse()
        {
            _pin.Toggle();
            _pin.Toggle();
        }

        /// <inheritdoc/>
        public void Dispose() => _pin.Dispose();
    }
}
