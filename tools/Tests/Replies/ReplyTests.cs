namespace LedController.PcTests.Replies;

/// <summary>Holds the firmware to its recorded replies, on which users' programs depend.</summary>
public class ReplyTests
{
    private const string AcceptSwitch = "LEDCONTROLLER_ACCEPT";
    private const int LongestShownInput = 120;

    private static readonly string Folder = Repository.PathOf("tools/Tests/Replies");

    public static TheoryData<string> Transcripts => [.. Directory.GetFiles(Folder, "*.txt").Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    [Theory]
    [MemberData(nameof(Transcripts))]
    public void TheFirmwareAnswersAsRecorded(string name)
    {
        string path = Path.Combine(Folder, name + ".txt");
        List<string> transcript = [];
        List<string> report = [];
        using Player player = new();
        foreach (Step step in Step.ReadAll(File.ReadAllLines(path)))
        {
            List<string> answer = player.Play(step.Input);
            if (step.Accepts(answer))
            {
                transcript.AddRange(step.Lines);
                continue;
            }

            transcript.AddRange((step with { Answer = answer }).Lines);
            report.Add($"{name}.txt:{step.LineNumber}: {step.Input[..Math.Min(step.Input.Length, LongestShownInput)]}");
            report.AddRange(step.Differences(answer));
        }

        string actualPath = Path.Combine(Directory.CreateDirectory(Repository.PathOf("artifacts/replies")).FullName, name + ".txt");
        File.WriteAllText(actualPath, string.Join('\n', transcript) + "\n");
        if (report.Count > 0 && IsAccepted(name))
        {
            File.Copy(actualPath, path, overwrite: true);
            return;
        }

        Assert.True(report.Count == 0, $"{string.Join('\n', report)}\nThe whole transcript is {actualPath}. If the change is meant, run again with {AcceptSwitch}={name}.");
    }

    [Theory]
    [InlineData("> @leds", "@ cat32 18.4%", true)]
    [InlineData("> @leds", "@ cat32 18.5%", false)]
    [InlineData(Player.Glance, "@ cat32 19.2%", true)]
    [InlineData(Player.Glance, "@ cat32 19.6%", false)]
    [InlineData(Player.Glance, "@ cat4106 18.4%", false)]
    public void OnlyAGlanceAllowsALevelToDiffer(string input, string answer, bool isAccepted) =>
        Assert.Equal(isAccepted, new Step(1, input, ["@ cat32 18.4%"]).Accepts([answer]));

    private static bool IsAccepted(string name)
    {
        string[] names = (Environment.GetEnvironmentVariable(AcceptSwitch) ?? string.Empty).Split(',');
        return names.Contains(name) || names.Contains("all");
    }
}
