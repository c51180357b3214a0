using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>What the firmware's tests ask of a session. Everything about light is read from the emulated chips.</summary>
internal static partial class SessionExtensions
{
    /// <summary>Draws the first LEDs of the chain, LED 0 on the left.</summary>
    public static string Strip(this Session session, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(led => session.Cat4016.IsLatched(led) ? '#' : '.'));

    /// <summary>Takes a sample in each step of an effect that has just been started with 100 ms steps.</summary>
    public static List<T> EachStep<T>(this Session session, int steps, Func<T> sample)
    {
        List<T> samples = [];
        for (int step = 0; step < steps; step++)
        {
            samples.Add(sample());
            session.Wait(100);
        }

        return samples;
    }

    public static List<(long TimeUs, double High)> PwmWrites(this Session session, int pin) =>
        [.. from e in session.Trace
            let parts = e.Detail.Split(' ')
            where e.Kind == "pwm" && parts[0] == pin.ToString(CultureInfo.InvariantCulture)
            select (e.TimeUs, double.Parse(parts[2], CultureInfo.InvariantCulture))];

    public static List<long> TimesOf(this Session session, string kind) => [.. session.Trace.Where(e => e.Kind == kind).Select(e => e.TimeUs)];

    /// <summary>Returns the first number on the line of <c>stats</c> or <c>status</c> that starts with a word.</summary>
    public static int Figure(this Session session, string command, string word) =>
        int.Parse(Number().Match(session.Run(command).Lines.Single(line => line.StartsWith(word + " ", StringComparison.Ordinal))).Value, CultureInfo.InvariantCulture);

    /// <summary>Sends a line that must be refused, and returns the error.</summary>
    public static string Refused(this Session session, string line)
    {
        string closing = session.Send(line).Closing ?? "no reply";
        Assert.StartsWith("error: ", closing, StringComparison.Ordinal);
        return closing;
    }

    /// <summary>Fails on any character that would act on a terminal, line ends apart.</summary>
    public static void AssertIsPlainText(string output) => Assert.DoesNotMatch(@"[\p{Cc}-[\r\n]]|[\u2028-\u202E]", Encoding.UTF8.GetString(output.Bytes()));

    public static string[] Closings(string output) => [.. Closing().Matches(output).Select(match => match.Value)];

    public static string[] Announcements(this Session session) => [.. Announcement().Matches(session.TakeOutput()).Select(match => match.Value)];

    public static bool IsDark(this Session session) =>
        (session.Cat4016.LatchedCount == 0 || session.Cat4016.Brightness == 0) && session.Cat4106.Brightness == 0 && session.Cat32.Brightness == 0
        && Enumerable.Range(0, 16).All(led => session.Cat9532.GetDuty(led) == 0);

    /// <summary>Returns the average current of the LEDs. The backlights' are the datasheets', for the default resistors: 4 x 103 x 1.2 V / 6.19 k and 225 x 0.1 V / 1.13 k.</summary>
    public static double Milliamps(this Session session, double cat4016LedMilliamps, double cat9532LedMilliamps) =>
        (session.Cat4016.LatchedCount * cat4016LedMilliamps * session.Cat4016.Brightness) + (session.Cat4106.Brightness * 79.871) + (session.Cat32.Brightness * 19.912)
        + (Enumerable.Range(0, 16).Sum(session.Cat9532.GetDuty) * cat9532LedMilliamps);

    public static string Text(this byte[] bytes) => Encoding.Latin1.GetString(bytes);

    public static byte[] Bytes(this string text) => Encoding.Latin1.GetBytes(text);

    /// <summary>Returns a count for a property test: the given one, times LEDCONTROLLER_FUZZ if that is set.</summary>
    public static int Rounds(int quick) => quick * (int.TryParse(Environment.GetEnvironmentVariable("LEDCONTROLLER_FUZZ"), out int factor) ? factor : 1);

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    [GeneratedRegex(@"^(ok|error: .*)(?=\r$)", RegexOptions.Multiline)]
    private static partial Regex Closing();

    [GeneratedRegex(@"^! .*(?=\r$)", RegexOptions.Multiline)]
    private static partial Regex Announcement();
}
