using System.Diagnostics;
using System.Text;
using LedController.PcTests.Checks;

namespace LedController.PcTests.Build;

/// <summary>Runs the build step that embeds a board file, and compiles what it wrote.</summary>
public sealed class BoardDefaultsTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("board defaults ");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void TheTextStaysText(string encoding)
    {
        const string Text = "config a \"b\"; } }\r\n$(Root) @(Compile) %(Identity) %3B *.cs\r\n../a 'µ' 2,5s\r\n";
        string board = Path.Combine(_folder.FullName, "My Own.board");
        File.WriteAllText(board, "# A comment\r\n" + Text, Encoding.GetEncoding(encoding));

        Assert.Equal("", Embed(board));
        Assert.Equal("\r\n" + Text, EmbeddedText());
    }

    [Fact]
    public void ANameIsLookedUpInTheBoardsFolder()
    {
        Assert.Equal("", Embed("ESP32-WROVER"));
        Assert.Contains("config board.chip esp32-psram\n", EmbeddedText());
    }

    [Fact]
    public void AnUnknownNameIsRefusedWithTheKnownOnes() => Assert.Matches("no board 'devkit'.*esp32-devkitc,", Embed("devkit"));

    public void Dispose() => _folder.Delete(recursive: true);

    private string Embed(string board)
    {
        string[] arguments =
        [
            "msbuild", Repository.PathOf("LedController.Firmware/LedController.Firmware.nfproj"), "-nologo", "-v:q", "-tl:off", "-t:EmbedBoardDefaults",
            $"-p:Board={board}", $"-p:IntermediateOutputPath={_folder.FullName}/",
        ];
        using Process build = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string output = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        Assert.Equal(output.Length == 0, build.ExitCode == 0);
        return output;
    }

    private string EmbeddedText() =>
        DeviceBuild.Sample(File.ReadAllText(Path.Combine(_folder.FullName, "BoardDefaults.g.cs")))
            .GetType("LedController.Firmware.BoardDefaults").Methods.Single().Body.Instructions.Select(instruction => instruction.Operand).OfType<string>().Single();
}
