using LedController.Drivers;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>The <c>calc</c> command: the datasheets' formulas. What a chip cannot take is refused, and what its datasheet advises against gets a note.</summary>
    internal static class Calculator
    {
        public const string Forms =
            "calc cat4016|cat4106|cat32 rset CURRENT|RSET; calc cat4016|cat9532 resistor SUPPLY FORWARD CURRENT;"
            + " calc cat4106 vfmin|vfmax THRESHOLD [LOWER]; calc cat4106 channel HEADROOM [LOWER]; calc cat4106 power FORWARD CURRENT [STRINGS];"
            + " calc cat32 rpwm RSET SIGNAL; calc cat32 rmin CURRENT; calc cat32 rincr INCREASE; calc cat32 radj SIGNAL CURRENT DIMMED;"
            + " calc cat9532 psc PERIOD; calc cat9532 pwm DUTY";

        /// <summary>What help says of the words in <see cref="Forms"/>, a line each, with <c>|</c> between them.</summary>
        public const string Terms =
            "CURRENT: in one LED or string, as in 20mA"
            + "|RSET: the resistor that sets that current, as in 3k or 750ohm"
            + "|SUPPLY: the LEDs' supply, as in 5V"
            + "|FORWARD: the forward voltage of one LED; for power, of a whole string"
            + "|THRESHOLD: the voltage under which a string is shorted (vfmin), or over which it is open (vfmax)"
            + "|HEADROOM: the voltage to leave on the lowest LED pin, normally 0.6V"
            + "|LOWER: the divider's resistor to ground, 20k unless given"
            + "|STRINGS: how many are in use, 4 unless given"
            + "|SIGNAL: the dimming signal's highest voltage, 3.3V from an ESP32"
            + "|INCREASE: the current that the logic signal adds"
            + "|DIMMED: the current that is left at the signal's highest voltage";

        /// <summary>Reads the rest of the line, and returns the answer; null if the request has failed.</summary>
        public static string? Answer(Request request)
        {
            string answer = request.Choice("a chip", "cat4016|cat4106|cat32|cat9532") switch
            {
                0 => AnswerCat4016(request),
                1 => Cat4106Calculator.Answer(request),
                2 => Cat32Calculator.Answer(request),
                _ => AnswerCat9532(request),
            };
            return request.Finish() ? answer : null;
        }

        private static string AnswerCat4016(Request request) =>
            request.Choice("what to work out", "rset|resistor") == 0 ? Cat4016Rset(request) : Cat4016Resistor(request);

        private static string AnswerCat9532(Request request) => request.Choice("what to work out", "psc|pwm|resistor") switch
        {
            0 => Prescaler(request),
            1 => Pwm(request),
            _ => Cat9532Resistor(request),
        };

        private static string Cat4016Rset(Request request)
        {
            double ohms;
            string start;
            if (request.TakeIsOhms())
            {
                ohms = request.AsFigure("ohm", Cat4016Design.MinRsetOhms, Cat4016Design.MaxRsetOhms);
                start = Figures.Given("RSET", ohms);
            }
            else
            {
                double milliamps = request.AsFigure("mA", Cat4016Design.MinMilliamps, Cat4016Design.MaxMilliamps);
                ohms = Cat4016Design.StandardRsetOhms(milliamps);
                start = Figures.Resistor("RSET", Cat4016Design.RsetOhms(milliamps), ohms);
            }

            return start + Figures.Rounded(Cat4016Design.LedMilliamps(ohms), "mA");
        }

        private static string Cat4016Resistor(Request request)
        {
            double supply = request.ReadFigure("SUPPLY", "V", 1, Cat4016Design.MaxSupplyVolts);
            double forward = request.ReadFigure("FORWARD", "V", 0, supply - Cat4016Design.MinPinVolts);
            double milliamps = request.ReadFigure("CURRENT", "mA", Cat4016Design.MinMilliamps, Cat4016Design.MaxMilliamps);
            double ohms = Cat4016Design.StandardSeriesOhms(supply, forward, milliamps);
            double bareVolts = Cat4016Design.PinVolts(supply, forward, milliamps, 0);
            if (ohms == 0)
            {
                return "no resistor is needed: that leaves " + DescribePin(bareVolts, milliamps);
            }

            if (bareVolts <= Cat4016Design.MaxPinVolts + Figures.Slack)
            {
                request.Note("the resistor can be left out, for " + DescribePin(bareVolts, milliamps));
            }

            return Figures.Resistor("R", Cat4016Design.SeriesOhms(supply, forward, milliamps), ohms)
                + DescribePin(Cat4016Design.PinVolts(supply, forward, milliamps, ohms), milliamps)
                + "; each resistor takes " + Figures.Rounded(1000 * Cat4016Design.ResistorWatts(milliamps, ohms), "mW");
        }

        private static string DescribePin(double volts, double milliamps) =>
            Figures.Rounded(volts, "V") + " on a lit pin and " + Figures.Rounded(1000 * Cat4016Design.ChipWatts(volts, milliamps), "mW") + " in a fully lit chip";

        private static string Prescaler(Request request)
        {
            request.Next("PERIOD");
            byte value = Cat9532Design.Prescaler(request.AsMilliseconds(7, Cat9532.MaxHardwareBlinkPeriodMs));
            return "PSC " + value + " (" + Format.Byte(value) + ") gives " + Figures.Rounded(Cat9532Design.PeriodMs(value), "ms");
        }

        private static string Pwm(Request request)
        {
            request.Next("DUTY");
            byte value = Cat9532Design.Pwm(request.AsLevel() / 100.0);
            return "PWM " + value + " (" + Format.Byte(value) + ") gives " + Figures.Rounded(Cat9532Design.DutyPercent(value), "%");
        }

        private static string Cat9532Resistor(Request request)
        {
            double supply = request.ReadFigure("SUPPLY", "V", 1, Cat9532Design.MaxSupplyVolts);
            double forward = request.ReadFigure("FORWARD", "V", 0, supply - Cat9532Design.MinHeadroomVolts);
            double milliamps = request.ReadFigure("CURRENT", "mA", Cat9532Design.MinMilliamps, Cat9532Design.MaxMilliamps);
            double ohms = Cat9532Design.StandardSeriesOhms(supply, forward, milliamps);
            return Figures.Resistor("R", Cat9532Design.SeriesOhms(supply, forward, milliamps), ohms)
                + Figures.Rounded(Cat9532Design.LedMilliamps(supply, forward, ohms), "mA");
        }
    }
}
