using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>What each GPIO of an ESP32 variant can be used for. Each mask has bit n for GPIO n.</summary>
    public sealed class ChipPins
    {
        private readonly long _existing;
        private readonly long _memory;
        private readonly long _debugger;
        private readonly long _inputOnly;
        private readonly long _strapping;
        private readonly long _spareDebugger;

        public ChipPins(Settings settings)
        {
            int chip = settings[Key.BoardChip];
            IsClassic = chip <= 1;
            if (IsClassic)
            {
                _existing = Span(0, 19) | Span(21, 23) | Span(25, 27) | Span(32, 39);
                _memory = Span(6, 11) | (chip == 1 ? Span(16, 17) : 0);
                _debugger = Span(1, 1) | Span(3, 3);
                _inputOnly = Span(34, 39);
                _strapping = Span(0, 0) | Span(2, 2) | Span(5, 5) | Span(12, 12) | Span(15, 15);
            }
            else if (chip <= 3)
            {
                _existing = Span(0, 21) | Span(26, 48);
                _memory = Span(26, chip == 3 ? 37 : 32);
                _debugger = Span(19, 20);
                _spareDebugger = Span(43, 44);
                _strapping = Span(0, 0) | Span(3, 3) | Span(45, 46);
            }
            else
            {
                // GPIO 11 powers the flash.
                _existing = Span(0, 21);
                _memory = Span(11, 17);
                _debugger = Span(18, 19);
                _spareDebugger = Span(20, 21);
                _strapping = Span(2, 2) | Span(8, 9);
                BootButton = 9;
            }
        }

        public bool IsClassic { get; }

        public int BootButton { get; }

        /// <summary>Returns why a pin cannot serve, or null if it can.</summary>
        public string? Refuse(int pin, bool output) =>
            !Has(_existing, pin) ? "does not exist on this chip"
            : Has(_memory, pin) ? "belongs to the flash or PSRAM"
            : Has(_debugger, pin) ? "belongs to the debugger's port"
            : output && Has(_inputOnly, pin) ? "is input-only"
            : null;

        /// <summary>Returns what to mind when a pin serves, or null.</summary>
        public string? Warn(int pin, bool needsPullUp) =>
            Has(_strapping, pin) ? "is a strapping pin: whatever pulls it at reset can keep the board from starting"
            : Has(_spareDebugger, pin) ? "is on UART0, which the debugger takes unless a PC is on the native USB port at start"
            : needsPullUp && Has(_inputOnly, pin) ? "has no internal pull-up; fit a resistor to 3.3 V"
            : null;

        /// <summary>Lists the pins that can serve and are not among <paramref name="taken"/>.</summary>
        public string List(bool output, long taken)
        {
            long free = _existing & ~(_memory | _debugger | taken | (output ? _inputOnly : 0));
            LedSet pins = LedSet.Empty;
            for (int pin = 0; pin < 49; pin++)
            {
                pins = Has(free, pin) ? pins.Union(LedSet.One(pin)) : pins;
            }

            return pins.Count == 0 ? "none" : TargetText.WriteList(pins, 0);
        }

        private static long Span(int first, int last) => (1L << (last + 1)) - (1L << first);

        private static bool Has(long mask, int pin) => ((mask >> pin) & 1) != 0;
    }
}
