using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>The <c>calc</c> command: the datasheets' formulas, the nearest E96 resistor, and what that really gives.</summary>
    internal static class Calculator
    {
        public const string Forms =
            "calc cat4016|cat4106|cat32 rset CURRENT|OHMS; calc cat4106 vfmin|vfmax|channel VOLTS [OHMS]; calc cat4106 power VOLTS CURRENT [STRINGS];"
            + " calc cat32 rpwm OHMS VOLTS; calc cat32 rmin|rincr CURRENT; calc cat32 radj VOLTS CURRENT CURRENT;"
            + " calc cat9532 psc PERIOD; calc cat9532 pwm DUTY; calc cat9532 resistor VOLTS VOLTS CURRENT";

        public static void Run(Context context, Request request)
        {
            int chip = request.Choice(request.Word("a chip"), "cat4016|cat4106|cat32|cat9532");
            string what = request.Word("what to work out");
            request.Choice(what, chip switch
            {
                0 => "rset",
                1 => "rset|vfmin|vfmax|channel|power",
                2 => "rset|rpwm|rmin|rincr|radj",
                _ => "psc|pwm|resistor",
            });

            // Every value that is read is within its range even after an error, so no formula throws.
            string result = !request.Ok ? string.Empty : what switch
            {
                "rset" or "rmin" => Rset(request, chip, what),
                "vfmin" or "vfmax" => Threshold(request, what == "vfmin" ? "R6" : "R4", what == "vfmin" ? "R7" : "R5"),
                "channel" => Channel(request),
                "power" => Power(request),
                "rpwm" => Rpwm(request),
                "rincr" => Rincr(request),
                "radj" => Radj(request),
                "psc" => Prescaler(request),
                "pwm" => Pwm(request),
                _ => SeriesResistor(request),
            };
            if (request.End())
            {
                context.Reply(result);
            }
        }

        private static string Rset(Request request, int chip, string name)
        {
            string word = request.Word("CURRENT");
            string? unit = Quantity.Parse(word)?.Unit;
            if (unit is "k" or "ohm" or "kohm")
            {
                double given = chip == 0 ? ToValue(request, word, "ohm", Cat4016Design.MinRsetOhms, Cat4016Design.MaxRsetOhms)
                    : chip == 1 ? ToValue(request, word, "ohm", Cat4106Design.MinRsetOhms, Cat4106Design.MaxRsetOhms)
                    : ToValue(request, word, "ohm", Cat32Design.MinRsetOhms, Cat32Design.MaxRsetOhms);
                return name.ToUpper() + " " + Ohms(given) + " gives " + Current(chip, given);
            }

            double milliamps = chip == 0 ? ToValue(request, word, "mA", Cat4016Design.MinMilliamps, Cat4016Design.MaxMilliamps)
                : chip == 1 ? ToValue(request, word, "mA", Cat4106Design.MinMilliamps, Cat4106Design.MaxMilliamps)
                : ToValue(request, word, "mA", Cat32Design.MinMilliamps, Cat32Design.MaxMilliamps);
            double exact = chip == 0 ? Cat4016Design.RsetOhms(milliamps) : chip == 1 ? Cat4106Design.RsetOhms(milliamps) : Cat32Design.RsetOhms(milliamps);
            double standard = chip == 0 ? Cat4016Design.StandardRsetOhms(milliamps)
                : chip == 1 ? Cat4106Design.StandardRsetOhms(milliamps)
                : Cat32Design.StandardRsetOhms(milliamps);
            return Resistor(name.ToUpper(), exact, standard) + Current(chip, standard);
        }

        private static string Current(int chip, double rsetOhms) => Number(
            chip == 0 ? Cat4016Design.LedMilliamps(rsetOhms) : chip == 1 ? Cat4106Design.LedMilliamps(rsetOhms) : Cat32Design.LedMilliamps(rsetOhms), "mA");

        private static string Threshold(Request request, string upperName, string lowerName)
        {
            double volts = Read(request, "VOLTS", "V", Cat4106Design.MinStringVolts, Cat4106Design.MaxStringVolts);
            double lower = ReadLower(request);
            double exact = Cat4106Design.ThresholdOhms(volts, lower);
            double standard = StandardResistor.NearestE96(exact);
            return lowerName + " " + Ohms(lower) + ", " + Resistor(upperName, exact, standard) + Number(Cat4106Design.ThresholdVolts(standard, lower), "V");
        }

        private static string Channel(Request request)
        {
            double volts = Read(request, "VOLTS", "V", Cat4106Design.MinChannelVolts, Cat4106Design.MaxChannelVolts);
            double lower = ReadLower(request);
            double exact = Cat4106Design.ChannelOhms(volts, lower);
            double standard = StandardResistor.NearestE96(exact);
            return "R3 " + Ohms(lower) + ", " + Resistor("R2", exact, standard) + Number(Cat4106Design.ChannelVolts(standard, lower), "V");
        }

        private static double ReadLower(Request request) =>
            request.HasWord ? Read(request, "OHMS", "ohm", Cat4106Design.MinLowerOhms, Cat4106Design.MaxLowerOhms) : Cat4106Design.DefaultLowerOhms;

        private static string Power(Request request)
        {
            double volts = Read(request, "VOLTS", "V", Cat4106Design.MinStringVolts, Cat4106Design.MaxStringVolts);
            double milliamps = Read(request, "CURRENT", "mA", Cat4106Design.MinMilliamps, Cat4106Design.MaxMilliamps);
            int strings = request.HasWord ? request.ToNumber(request.Word("STRINGS"), 1, Cat4106Design.ChannelCount) : Cat4106Design.ChannelCount;
            double watts = Cat4106Design.LedWatts(volts, milliamps, strings);
            string most = "at most " + Number(Cat4106Design.GreatestMilliamps(volts, strings), "mA") + " a string";
            if (watts > Cat4106Design.MaxWatts)
            {
                request.Fail(Number(watts, "W") + " is over the CAT4106's 6 W; use " + most);
            }

            return Number(watts, "W") + " of 6 W; " + most;
        }

        private static string Rpwm(Request request)
        {
            double rset = Read(request, "OHMS", "ohm", Cat32Design.MinRsetOhms, Cat32Design.MaxRsetOhms);
            double volts = Read(request, "VOLTS", "V", Cat32Design.MinControlVolts, Cat32Design.MaxControlVolts);
            double exact = Cat32Design.RpwmOhms(rset, volts);
            double standard = StandardResistor.NearestE96(exact);
            return Resistor("RPWM", exact, standard) + Number(Cat32Design.RsetPinVolts(standard, rset, volts), "V") + " on the RSET pin";
        }

        private static string Rincr(Request request)
        {
            double exact = Cat32Design.RincrOhms(Read(request, "CURRENT", "mA", Cat32Design.MinStepMilliamps, Cat32Design.MaxStepMilliamps));
            double standard = StandardResistor.NearestE96(exact);
            return Resistor("RINCR", exact, standard) + Number(Cat32Design.StepMilliamps(standard), "mA") + " more";
        }

        private static string Radj(Request request)
        {
            double volts = Read(request, "VOLTS", "V", Cat32Design.MinControlVolts, Cat32Design.MaxControlVolts);
            double full = Read(request, "the full CURRENT", "mA", Cat32Design.MinMilliamps, Cat32Design.MaxMilliamps);
            double exact = Cat32Design.RadjOhms(volts, full, Read(request, "the dimmed CURRENT", "mA", 0, full - Cat32Design.MinStepMilliamps));
            double standard = StandardResistor.NearestE96(exact);
            return Resistor("RADJ", exact, standard) + Number(Cat32Design.DimmedMilliamps(standard, volts, full), "mA") + " when dimmed";
        }

        private static string Prescaler(Request request)
        {
            byte value = Cat9532Design.Prescaler(request.ToMilliseconds(request.Word("PERIOD"), 7, Cat9532.MaxHardwareBlinkPeriodMs));
            return "PSC " + value + " (" + Format.Byte(value) + ") gives " + Number(Cat9532Design.PeriodMs(value), "ms");
        }

        private static string Pwm(Request request)
        {
            byte value = Cat9532Design.Pwm(request.ToLevel(request.Word("DUTY")) / 100.0);
            return "PWM " + value + " (" + Format.Byte(value) + ") gives " + Number(Cat9532Design.DutyPercent(value), "%");
        }

        private static string SeriesResistor(Request request)
        {
            double supply = Read(request, "the supply's VOLTS", "V", 1, Cat9532Design.MaxSupplyVolts);
            double led = Read(request, "the LED's VOLTS", "V", 0, supply - Cat9532Design.MinHeadroomVolts);
            double milliamps = Read(request, "CURRENT", "mA", Cat9532Design.MinMilliamps, Cat9532Design.MaxMilliamps);
            double standard = Cat9532Design.StandardSeriesOhms(supply, led, milliamps);
            return Resistor("R", Cat9532Design.SeriesOhms(supply, led, milliamps), standard) + Number(Cat9532Design.LedMilliamps(supply, led, standard), "mA");
        }

        private static double Read(Request request, string name, string unit, double min, double max) =>
            ToValue(request, request.Word(name), unit, min, max);

        private static double ToValue(Request request, string word, string unit, double min, double max)
        {
            Quantity? number = Quantity.Parse(word);
            double scale = number == null || number.Unit.Length == 0 ? 0
                : unit == "V" && number.Unit == "mv" ? 0.001
                : Values.Scale(number.Unit, unit.ToLower());
            double value = scale * (number == null ? 0 : number.Millionths) / 1_000_000;
            bool isAmbiguous = unit == "ohm" && scale == 1 && number!.MayBeThousands;
            if (scale > 0 && value >= min && value <= max && !isAmbiguous)
            {
                return value;
            }

            string problem = number != null && number.Unit.Length == 0 ? " needs a unit"
                : isAmbiguous ? " can be read in two ways, so write it without a separator"
                : scale > 0 ? " is out of range" : " is not in " + unit;
            request.Fail(Request.Show(word) + problem + "; use " + Number(min, unit) + " to " + Number(max, unit));
            return min;
        }

        private static string Resistor(string name, double exact, double standard) => name + " " + Ohms(exact) + "; nearest E96 " + Ohms(standard) + " gives ";

        private static string Ohms(double ohms) => ohms < 1000 ? Number(ohms, "ohm") : Format.Fixed((long)(ohms + 0.5), 1000) + " kohm";

        private static string Number(double value, string unit) => Format.Fixed((long)((value * 100) + 0.5), 100) + (unit == "%" ? unit : " " + unit);
    }
}
