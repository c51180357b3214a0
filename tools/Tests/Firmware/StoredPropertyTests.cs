using System.Text.RegularExpressions;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>What is stored goes on working, and a scene loads as it was saved, whatever commands came before.</summary>
public sealed class StoredPropertyTests
{
    // Mostly what changes the drive, with names that clash and settings that take LEDs away.
    private static readonly Dictionary<string, string[]> Storing = new()
    {
        ["LINE"] = [
            "LIBRARY", "LIBRARY", "LIBRARY", "scene save NAME", "scene save wipe", "scene delete wipe", "save", "STEADY", "MOVING", "play TARGET NAME", "play TARGET NAME",
            "playlist NAME TIME wipe TIME", "playlist wipe TIME NAME TIME target=TARGET", "stop", "config WIRING", "gpio PIN PINMODE", "RARE"],
        ["RARE"] = ["reboot", "@powercycle", "@fault flash full", "@fault flash none", "@fault flash none", "@fault flash none", "demo"],
        ["WIRING"] = [
            "cat4016.chips 2", "cat4016.chips 4", "cat4016.chips 4", "cat32.shdn none", "cat32.shdn 27", "cat32.shdn 27", "cat9532.addresses none", "cat9532.addresses 0x60",
            "cat9532.addresses 0x60", "cat4016.blank none", "cat4016.blank 25", "matrix.rows 4", "matrix.rows 8", "matrix.rows 8", "matrix.columns 8", "matrix.columns auto",
            "matrix.tile 3x3", "matrix.tile none", "matrix.tile none"],
        ["TIME"] = ["100ms", "200ms"],
    };

    // Everything is so slow that the first picture of each effect stands still. Random effects are left out, and so is a moving bar, which takes a step as it loads.
    private static readonly Dictionary<string, string[]> Frozen = new()
    {
        ["LINE"] = ["STEADY", "STEADY", "MOVING", "MOVING", "MOVING", "MOVING", "gpio PIN PINMODE"],
        ["PINMODE"] = ["in", "led", "led"],
        ["TIME"] = ["1h", "59min"],
        ["PACE"] = ["0ms"],
        ["DUTY"] = ["on", "off", "12.5%", "70%"],
        ["STEPPED"] = ["chase", "scanner", "wipe", "alternate", "counter", "scroll"],
        ["DIMMED"] = ["breathe period=TIME min=LEVEL", "keys LEVEL TIME LEVEL TIME"],
        ["ITEM"] = ["NAME", "\"STEPPED step=TIME\"", "\"DIMMED\""],
        ["LISTING"] = ["repeat=2", "target=TARGET"],
    };

    // Everything that ends does so within seconds.
    private static readonly Dictionary<string, string[]> Brisk = new(Frozen)
    {
        ["TIME"] = ["20ms", "100ms"],
        ["PACE"] = ["TIME"],
        ["STEPPED"] = ["chase", "alternate", "scroll", "sparkle"],
        ["LISTING"] = ["repeat=2", "target=TARGET", "fade=TIME"],
    };

    [Fact]
    public void WhatWasStoredAndWorkedStillWorksUnlessACommandNamedItOrWarned()
    {
        using Session session = Speeds.Start("esp32");
        using Session witness = Speeds.Start("instant");
        Diary diary = new(session);
        Random random = Speeds.Seed("esp32", 6);
        HashSet<string> worked = [];
        HashSet<string> named = [];
        string entered = string.Empty;
        int survivals = 0;
        for (int round = 0; round < SessionExtensions.Rounds(1500); round++)
        {
            string line = RandomInput.Expand(random, "LINE", Storing);
            int changes = session.Flash.ChangeCount;
            Reply reply = diary.Send(line);
            if (reply.IsOk && line.Split(' ') is [("anim" or "zone" or "scene") and string kind, string second, .. string[] rest] && second is not ("show" or "load" or "end" or "cancel"))
            {
                named.Add($"{kind} {(kind == "zone" && second != "delete" ? second : rest[0])}");
            }

            entered = reply.IsOk && line.StartsWith("scene new", StringComparison.Ordinal) ? line.Replace(" new", string.Empty, StringComparison.Ordinal) : entered;
            named.UnionWith(line == "scene end" ? [entered] : []);
            if (session.Flash.ChangeCount == changes)
            {
                continue;
            }

            witness.RestoreFiles(session.CopyFiles());
            witness.PowerCycle();
            HashSet<string> works = FindWorking(witness);
            foreach (string lost in worked.Except(works).Except(named))
            {
                diary.Check(IsWarned(witness, lost, line, reply), $"{lost} no longer works, and the reply was\n{reply}\n{witness.Send(lost.Replace("scene", "scene show", StringComparison.Ordinal))}");
            }

            // A zone or an animation that was named is changed on the drive by a later save.
            survivals += worked.Intersect(works).Count();
            named.RemoveWhere(title => (line == "save" && !reply.Text.Contains(title, StringComparison.Ordinal) && reply.IsOk) || title.StartsWith("scene", StringComparison.Ordinal));
            worked = works;
        }

        Assert.InRange(survivals, 500, int.MaxValue);
    }

    [Fact]
    public void ASceneShowsOnTheChipsWhatTheyShowedWhenItWasSaved()
    {
        ForRandomScenes(Frozen, seed: 7, rounds: 150, session =>
        {
            session.Wait(50);
            double[] dimmers = [session.Cat4016.Brightness, session.Cat4106.Brightness, session.Cat32.Brightness, .. Enumerable.Range(0, 16).Select(led => CountAsLit(session, led))];
            return (session.Cat4016.Frame, dimmers);
        });
    }

    [Fact]
    public void ASceneEndsUpAsTheShowThatItWasSavedFromDoes()
    {
        ForRandomScenes(Brisk, seed: 8, rounds: 60, session =>
        {
            session.Wait(40_000);
            string lines = session.Send("scene save end").IsOk ? session.Run("scene show end").Text : "no scene";
            return (lines + (session.Run("status").Text.Contains("running", StringComparison.Ordinal) ? string.Empty : "\n" + session.Cat4016.Frame), []);
        });
    }

    // A software blink's phase follows the clock, so a blinking LED counts as lit.
    private static double CountAsLit(Session session, int led) =>
        session.Run($"get cat9532:{led}").Text.Contains("blink", StringComparison.Ordinal) ? 1 : session.Cat9532.GetDuty(led);

    private static void ForRandomScenes(Dictionary<string, string[]> grammar, int seed, int rounds, Func<Session, (string Picture, double[] Levels)> look)
    {
        using Session session = Speeds.Start("instant");
        Diary diary = new(session);
        Random random = Speeds.Seed("instant", seed);
        string time = grammar["TIME"][0];
        session.Run("echo off", "anim new a", $"anim add a 5 {time}", $"anim add a 2 {time}", "frame f0f0", "set cat9532:4-7+cat32 25%", "scene save b", "zone c cat4016:20-12+cat9532:3");
        int saved = 0;
        for (int round = 0; round < SessionExtensions.Rounds(rounds); round++)
        {
            diary.Send("stop all+cat4016.brightness");
            for (int count = random.Next(1, 8); count > 0; count--)
            {
                diary.Send(RandomInput.Expand(random, "LINE", grammar));
            }

            if (!diary.Send("scene save s").IsOk)
            {
                continue;
            }

            saved++;
            string lines = session.Run("scene show s").Text;
            (string picture, double[] levels) = look(session);
            diary.Send("stop all+cat4016.brightness");
            diary.Check(diary.Send("scene load s").IsOk, $"the scene does not load:\n{lines}");
            (string loadedPicture, double[] loadedLevels) = look(session);
            diary.Check(
                picture == loadedPicture && levels.Zip(loadedLevels).All(pair => Math.Abs(pair.First - pair.Second) < 0.01),
                $"saved\n{picture} {string.Join(' ', levels)}\nbut loaded\n{loadedPicture} {string.Join(' ', loadedLevels)}\nfrom\n{lines}");
        }

        Assert.InRange(saved, rounds / 2, int.MaxValue);
    }

    private static HashSet<string> FindWorking(Session witness)
    {
        bool Works(string kind, string name)
        {
            witness.TakeOutput();
            return kind switch
            {
                "zone" => witness.Send($"get {name}").IsOk,
                "anim" => witness.Send($"anim show {name}").Text.Contains("anim add", StringComparison.Ordinal),
                _ => witness.Send($"scene load {name}").IsOk && !witness.WaitUntil(() => false, 250) && !witness.Output.Contains("has stopped", StringComparison.Ordinal),
            };
        }

        return [.. from kind in (string[])["zone", "anim", "scene"]
                   from line in witness.Run(kind + " list").Lines
                   where line.StartsWith(kind, StringComparison.Ordinal) && Works(kind, line.Split(' ')[1])
                   select kind + " " + line.Split(' ')[1]];
    }

    // A warning about a scene also covers the playlists that hold it.
    private static bool IsWarned(Session witness, string title, string line, Reply reply)
    {
        string[] warned = [.. reply.Lines.Select(note => Regex.Match(note, @"^note: ((?:scene|zone) \w+) (plays|does not load|cannot be used)").Groups[1].Value)];
        if (reply.Lines.Contains("note: a scene holds no settings; save keeps the changed ones") && line.StartsWith("scene save ", StringComparison.Ordinal))
        {
            // Its text may need matrix settings that are not saved yet.
            warned = [.. warned, line.Replace(" save", string.Empty, StringComparison.Ordinal)];
        }

        string playlist = title.StartsWith("scene", StringComparison.Ordinal) ? witness.Send("scene show " + title[6..]).Text : string.Empty;
        return warned.Any(other => other == title || (other.StartsWith("scene", StringComparison.Ordinal) && Regex.IsMatch(playlist, $@"playlist.* {other[6..]} ")));
    }
}
