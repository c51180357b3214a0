using System.Globalization;
using System.Text.RegularExpressions;

namespace LedController.PcTests.Replies;

/// <summary>One unindented line of a transcript, and the indented answer under it.</summary>
internal sealed partial record Step(int LineNumber, string Input, List<string> Answer)
{
    private const string Indent = "  ";

    // How far a level that is on its way may be from the recorded one: a few frames of a slow effect.
    private const double GlancePercent = 1;

    /// <summary>Gets the step as it stands in a transcript.</summary>
    public IEnumerable<string> Lines => [Input, .. Answer.Select(line => Indent + line)];

    public static List<Step> ReadAll(string[] lines)
    {
        List<Step> steps = [];
        for (int i = 0; i < lines.Length; i++)
        {
            if (lines[i].StartsWith(Indent, StringComparison.Ordinal))
            {
                steps[^1].Answer.Add(lines[i][Indent.Length..]);
            }
            else
            {
                steps.Add(new Step(i + 1, lines[i], []));
            }
        }

        return steps;
    }

    /// <summary>Tells whether an answer is the recorded one.</summary>
    public bool Accepts(List<string> answer)
    {
        string recorded = string.Join('\n', Answer);
        string actual = string.Join('\n', answer);
        if (Input != Player.Glance)
        {
            return recorded == actual;
        }

        bool hasSameWords = Percentage().Replace(recorded, "%") == Percentage().Replace(actual, "%");
        return hasSameWords && Percentages(recorded).Zip(Percentages(actual)).All(pair => Math.Abs(pair.First - pair.Second) <= GlancePercent);
    }

    /// <summary>Gives the lines in which an answer differs from the recorded one.</summary>
    public IEnumerable<string> Differences(List<string> answer)
    {
        string[] lines = [.. Answer.Except(answer).Select(line => "    - " + line), .. answer.Except(Answer).Select(line => "    + " + line)];
        return lines.Length > 0 ? lines : ["    the same lines, in another order or number"];
    }

    private static IEnumerable<double> Percentages(string text) =>
        Percentage().Matches(text).Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"([\d.]+)%")]
    private static partial Regex Percentage();
}
