using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>Frames as each program's source builds them, from one level for each channel.</summary>
internal static class Senders
{
    /// <summary>The default board's channels: 64 on the chain, 16 on the CAT9532, the CAT4106 and the CAT32.</summary>
    public const int Channels = 82;

    public static readonly string[] All = ["tpm2", "hyperion tpm2", "ola", "ola in one run", "xlights", "fpp", "vixen", "adalight", "old ledfx"];

    public static string ProtocolOf(string sender) => sender switch
    {
        "tpm2" or "hyperion tpm2" => "tpm2",
        "adalight" or "old ledfx" => "adalight",
        _ => "renard",
    };

    public static string[] Settings(string sender) =>
        [$"config stream.pixel {(sender == "hyperion tpm2" ? "rgb" : "mono")}", $"config stream.protocol {ProtocolOf(sender)}"];

    /// <summary>Starts a session that is set for a sender, with echo off, and has been silent for a while.</summary>
    public static Session Start(string sender, string board = "", Speed speed = default, params string[] lines)
    {
        Session session = new(board, speed: speed) { IsTracing = false };
        session.Run(["echo off", .. lines, .. Settings(sender), "@wait 1200ms"]);
        session.TakeOutput();
        return session;
    }

    public static byte[] Encode(string sender, byte[] levels) => Wrap(sender, IsRgb(sender) ? [.. levels.SelectMany(Pixel)] : levels);

    public static bool IsRgb(string sender) => sender is "hyperion tpm2" or "adalight" or "old ledfx";

    /// <summary>Frames a payload as it is.</summary>
    public static byte[] Wrap(string sender, byte[] payload) => sender switch
    {
        "tpm2" or "hyperion tpm2" => [0xC9, 0xDA, (byte)(payload.Length >> 8), (byte)payload.Length, .. payload, 0x36],

        // Hyperion, HyperHDR, Prismatik and today's LedFx give the count less one. Earlier LedFx gives the count.
        "adalight" => Adalight((payload.Length / 3) - 1, payload),
        "old ledfx" => Adalight(payload.Length / 3, payload),
        "ola" => [.. payload.Chunk(8).SelectMany(IEnumerable<byte> (bank, number) => [.. Pad(number % 10 == 9), 0x7E, (byte)(0x80 + number), .. bank.SelectMany(Escape)])],
        "ola in one run" => [0x7E, 0x80, .. payload.SelectMany(Escape)],
        "xlights" => [0x7E, 0x80, .. payload.Select(Avoid)],
        "fpp" => [0x7E, 0x80, .. payload.Select(Avoid).Chunk(100).SelectMany(IEnumerable<byte> (run) => [0x7D, .. run])],
        "vixen" => [.. Wrap("xlights", payload).SelectMany(IEnumerable<byte> (value, i) => [value, .. Pad(i % 99 == 0 && i > 0)])],
        _ => throw new ArgumentException(sender),
    };

    /// <summary>Returns levels that put a number on the first 32 LEDs, and its complement on the next 32.</summary>
    public static byte[] Numbered(int number, int channels, Random random)
    {
        byte[] levels = new byte[channels];
        random.NextBytes(levels);
        for (int led = 0; led < 64; led++)
        {
            bool isLit = ((number >> (led % 32)) & 1) != led / 32;
            levels[led] = (byte)(isLit ? random.Next(0x80, 0x100) : random.Next(0x7F));
        }

        return levels;
    }

    /// <summary>Returns the number that the chain shows, and fails if it is a mix of two frames.</summary>
    public static int ShownNumber(this Session session)
    {
        ulong bits = Convert.ToUInt64(session.Cat4016.Frame[^16..], 16);
        Assert.Equal((uint)bits, ~(uint)(bits >> 32));
        return (int)(uint)bits;
    }

    // The level is in a different colour from pixel to pixel, and the others are dimmer.
    private static byte[] Pixel(byte level, int index) => [.. Enumerable.Range(0, 3).Select(colour => (byte)(level >> ((colour + index) % 3)))];

    private static byte[] Adalight(int count, byte[] payload) => [0x41, 0x64, 0x61, (byte)(count >> 8), (byte)count, (byte)((count >> 8) ^ count ^ 0x55), .. payload];

    private static byte[] Pad(bool isDue) => isDue ? [0x7D] : [];

    private static byte[] Escape(byte level) => level is >= 0x7D and <= 0x7F ? [0x7F, (byte)(level - 0x4E)] : [level];

    private static byte Avoid(byte level) => level switch
    {
        0x7D or 0x7E => 0x7C,
        0x7F => 0x80,
        _ => level,
    };
}
