using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace LedController.PcTests.Simulation;

/// <summary>A program that a test starts, talks to and always ends.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly Task _readers;

    public ChildProcess(string program, IEnumerable<string> arguments, Action<ProcessStartInfo>? adjust = null)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        adjust?.Invoke(start);
        _process = Process.Start(start)!;
        _readers = Task.WhenAll(Collect(_process.StandardOutput), Collect(_process.StandardError));
    }

    /// <summary>Gets the simulator's own executable.</summary>
    public static string Simulator => Path.Combine(AppContext.BaseDirectory, "Simulator");

    public int Id => _process.Id;

    /// <summary>Gets standard output and standard error so far.</summary>
    public string Output
    {
        get
        {
            lock (_output)
            {
                return _output.ToString();
            }
        }
    }

    /// <summary>Finds a program on the path, or skips the test.</summary>
    public static string Require(string program)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? string.Empty).Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{program} is not installed");
        return path;
    }

    /// <summary>Runs a program to its end, which must be a success.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using ChildProcess child = new(Require(program), arguments);
        Assert.True(child.WaitForExit() == 0, child.Output);
        return child.Output;
    }

    /// <summary>Looks again and again until a text matches.</summary>
    public static Match WaitFor(Func<string> look, string pattern)
    {
        Stopwatch clock = Stopwatch.StartNew();
        while (true)
        {
            string text = look();
            if (Regex.Match(text, pattern, RegexOptions.Multiline) is { Success: true } match)
            {
                return match;
            }

            Assert.True(clock.Elapsed < Patience, $"no {pattern} in:\n{text}");
            Thread.Sleep(50);
        }
    }

    public Match WaitFor(string pattern) => WaitFor(() => Output, pattern);

    public void Type(string text)
    {
        _process.StandardInput.Write(text);
        _process.StandardInput.Flush();
    }

    public int WaitForExit()
    {
        Assert.True(_process.WaitForExit(Patience) && _readers.Wait(Patience), $"{_process.StartInfo.FileName} did not end:\n{Output}");
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private Task Collect(StreamReader reader) => Task.Factory.StartNew(
        () =>
        {
            byte[] chunk = new byte[4096];
            for (int count = reader.BaseStream.Read(chunk); count > 0; count = reader.BaseStream.Read(chunk))
            {
                lock (_output)
                {
                    _output.Append(Encoding.UTF8.GetString(chunk, 0, count));
                }
            }
        },
        TaskCreationOptions.LongRunning);
}
