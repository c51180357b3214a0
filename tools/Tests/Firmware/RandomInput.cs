namespace LedController.PcTests.Firmware;

/// <summary>Seeded console lines, sound and unsound, and damage for bytes.</summary>
internal static class RandomInput
{
    // A word in capitals is drawn from the list of that name.
    private static readonly Dictionary<string, string[]> Grammar = new()
    {
        ["LINE"] = [
            "set TARGET LEVEL", "set TARGET LEVEL", "get TARGET", "fade TARGET LEVEL TIME", "blink TARGET TIME LEVEL", "blink TARGET TIME", "frame HEX",
            "play TARGET STEPPED step=TIME", "play TARGET STEPPED OPTION", "play TARGET DIMMED", "play TARGET NAME MODE", "stop TARGET", "stop", "text TEXT",
            "text TEXT step=TIME", "anim new NAME", "anim add NAME HEX TIME", "anim add NAME HEX TIME", "anim show NAME", "anim delete NAME", "zone NAME TARGET",
            "zone delete NAME", "scene save NAME", "scene load NAME", "scene delete NAME", "playlist NAME TIME NAME TIME", "playlist NAME TIME target=TARGET",
            "demo", "config SETTING", "save", "status", "stats", "diag", "calc SUM", "reg 0x60", "reg 0x60 ls1 0x9c", "reg reset", "gpio PIN PINMODE", "gpio", "help play"],
        ["TARGET"] = ["all", "cat4016", "cat4016:3-40", "cat4016:16-47", "cat4016:0,7,63", "cat9532", "cat9532:PIN", "cat9532:2-9", "cat4106", "cat32", "cat4016.brightness", "cat4016:9+cat32", "NAME"],
        ["LEVEL"] = ["on", "off", "0.01%", "1%", "12,5%", "50%", "99.99%", "70%"],
        ["TIME"] = ["10ms", "20ms", "70ms", "250ms", "1s", "1.7s", "40s"],
        ["HEX"] = ["0", "1", "ff", "8001", "0x0f0f0f", "ffffffffffffffff"],
        ["STEPPED"] = ["chase", "scanner", "wipe", "alternate", "bar", "counter", "sparkle", "scroll"],
        ["OPTION"] = ["dir=reverse", "repeat=2", "width=3", "level=LEVEL", "count=9", "pattern=0xf10"],
        ["DIMMED"] = ["breathe period=TIME", "strobe max=LEVEL", "flicker min=LEVEL", "keys LEVEL TIME LEVEL TIME", "keys LEVEL TIME repeat=1"],
        ["MODE"] = ["mode=loop", "mode=once", "mode=bounce dir=reverse"],
        ["NAME"] = ["a", "b", "c"],
        ["TEXT"] = ["\"\"", "\"i\"", "\"Hello, \\\"you\\\"\""],
        ["PIN"] = ["0", "5", "15"],
        ["PINMODE"] = ["in", "low", "high", "led", "led", "led"],
        ["SETTING"] = [
            "frame.rate 50", "frame.rate 100", "frame.rate 33", "power.budget 100", "power.budget 3", "power.budget off", "matrix.order columns", "matrix.serpentine on",
            "matrix.flip xy", "cat4106.minpulse 200", "cat4106.minpulse 50us", "cat4016.rset 1.5k", "cat9532.io none", "cat4106.frequency 500", "cat32.control 14"],
        ["SUM"] = ["cat4016 rset 20mA", "cat4106 vfmin 18V 1k", "cat4106 power 12V 100mA 2", "cat32 radj 3.3V 20mA 5mA", "cat32 rpwm 562ohm 1V", "cat9532 resistor 5V 2V 25mA", "cat9532 psc TIME"],
    };

    private static readonly string[] Nasty =
    [
        "", "0", "-1", "2147483648", "99999999999999999999", "1e9", "0x", "%", "=", "step=", ":", "-", ",", "+", "\"", "\\", "|", "a|b", "0.0000001s", "24h", "4.9V", "0mA",
        "none", "default", "only", "{0}", "../x", "é", "\u00A0", "#", "repeat=65535", "cat9532:127", new string('9', 300),
    ];

    public static string Line(Random random) => Expand(random, "LINE");

    /// <summary>Returns a line with words dropped, doubled, cut or replaced. It holds no key that edits or ends a line.</summary>
    public static string BadLine(Random random)
    {
        List<string> words = [.. Line(random).Split(' ')];
        for (int change = random.Next(1, 3); change > 0; change--)
        {
            int at = random.Next(words.Count);
            string word = words[at];
            string nasty = Nasty[random.Next(Nasty.Length)];
            int cut = random.Next(word.Length + 1);
            words[at] = random.Next(6) switch
            {
                0 => nasty,
                1 => word + " " + words[random.Next(words.Count)],
                2 => word[..cut],
                3 => word[..cut] + nasty,
                4 => nasty + word[cut..],
                _ => word[..cut] + (char)random.Next(' ', 127) + word[cut..],
            };
        }

        return string.Join(' ', words).TrimStart('@', ' ', '\u00A0');
    }

    public static byte[] Mutate(Random random, byte[] bytes)
    {
        List<byte> result = [.. bytes];
        for (int change = random.Next(4); change > 0; change--)
        {
            int at = random.Next(result.Count + 1);
            int kind = random.Next(4);
            result.RemoveRange(at, Math.Min(result.Count - at, kind == 0 ? int.MaxValue : random.Next(3)));
            result.InsertRange(at, kind == 1 ? [(byte)random.Next(256)] : kind == 2 ? Nasty[random.Next(Nasty.Length)].Bytes() : []);
        }

        return [.. result];
    }

    private static string Expand(Random random, string text) => System.Text.RegularExpressions.Regex.Replace(
        text, "[A-Z]{3,}", name => Expand(random, Grammar[name.Value][random.Next(Grammar[name.Value].Length)]));
}
